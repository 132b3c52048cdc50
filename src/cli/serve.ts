import { once } from "node:events";
import { existsSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import open from "open";
import { encodeLink } from "../trace/link";
import { UsageError, type ServeCommand } from "./arguments";
import { readTraceOrProgram } from "./files";
import { APP_FOLDER } from "./paths";
import { LOOPBACK, sendJson, startServer, type PrivateRoutes } from "./server";
import { write } from "./terminal";

/** A steady port keeps the browser's saved draft and progress, which belong to an origin. */
const USUAL_PORT = 4780;

export interface Showing {
  port?: number;
  open: boolean;
  /** What the address ends in. */
  hash?: string;
  routes?: PrivateRoutes;
  /** Where to print the address. */
  output: NodeJS.WriteStream;
}

export async function serve({ file, port, open }: ServeCommand): Promise<number> {
  const showing: Showing = { port, open, output: process.stdout };
  const content = file === undefined ? undefined : await readTraceOrProgram(file);
  if (!content) await startApp(showing);
  else if ("trace" in content) await showTrace(content.trace, showing);
  else
    await startApp({
      ...showing,
      hash: encodeLink({ source: content.program, name: basename(file ?? ""), rules: [] }),
    });
  await untilInterrupted();
  return 0;
}

/** `trace` is the bytes of a trace file. */
export function showTrace(trace: Uint8Array, showing: Showing): Promise<Server> {
  return startApp({ ...showing, hash: "#trace", routes: { "/trace.json": (response) => sendJson(response, trace) } });
}

/** Serves the app, and says where. */
export async function startApp({ port, routes, hash = "", output, open: opens }: Showing): Promise<Server> {
  if (!existsSync(new URL("index.html", APP_FOLDER))) throw new UsageError("the app is not built. Run: npm run build");
  const server = await listen(port, routes);
  const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${hash}`;
  void write(output, `Streamscope is at ${url} (Ctrl-C stops it)\n`);
  // Where there is no browser to open, the address above is all that a person needs.
  if (opens && process.env.BROWSER !== "none") open(url).then((browser) => browser.on("error", ignore), ignore);
  return server;
}

export async function untilInterrupted(): Promise<void> {
  await once(process, "SIGINT");
}

async function listen(port: number | undefined, routes?: PrivateRoutes): Promise<Server> {
  try {
    return await startServer(fileURLToPath(APP_FOLDER), port ?? USUAL_PORT, routes);
  } catch (error) {
    if (port === undefined) return listen(0, routes);
    const { code, message } = error as NodeJS.ErrnoException;
    const problem = code === "EADDRINUSE" ? "is already in use" : `cannot be used (${message})`;
    throw new UsageError(`port ${port} ${problem}. Choose another with --port.`);
  }
}

function ignore(): void {}
