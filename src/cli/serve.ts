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
import { LOOPBACK, startServer } from "./server";
import { write } from "./terminal";

/** A steady port keeps the browser's saved draft and progress, which belong to an origin. */
const USUAL_PORT = 4780;

export interface Showing {
  port?: number;
  open: boolean;
  /** The bytes of a trace file. */
  trace?: Uint8Array;
  link?: string;
  /** Where to print the address. */
  output: NodeJS.WriteStream;
}

export async function serve({ file, port, open }: ServeCommand): Promise<number> {
  const showing: Showing = { port, open, output: process.stdout };
  if (file !== undefined) {
    const content = await readTraceOrProgram(file);
    if ("trace" in content) showing.trace = content.trace;
    else showing.link = encodeLink({ source: content.program, name: basename(file), rules: [] });
  }
  await showApp(showing);
  return 0;
}

/** Serves until Ctrl-C. */
export async function showApp(showing: Showing): Promise<void> {
  if (!existsSync(new URL("index.html", APP_FOLDER))) throw new UsageError("the app is not built. Run: npm run build");
  const server = await listen(showing.port, showing.trace);
  const interrupted = once(process, "SIGINT");
  const hash = showing.trace ? "#trace" : (showing.link ?? "");
  const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${hash}`;
  await write(showing.output, `Streamscope is at ${url} (Ctrl-C stops it)\n`);
  // Where there is no browser to open, the address above is all that a person needs.
  if (showing.open) open(url).then((browser) => browser.on("error", ignore), ignore);
  await interrupted;
}

async function listen(port: number | undefined, trace?: Uint8Array): Promise<Server> {
  try {
    return await startServer(fileURLToPath(APP_FOLDER), port ?? USUAL_PORT, trace);
  } catch (error) {
    if (port === undefined) return listen(0, trace);
    const { code, message } = error as NodeJS.ErrnoException;
    const problem = code === "EADDRINUSE" ? "is already in use" : `cannot be used (${message})`;
    throw new UsageError(`port ${port} ${problem}. Choose another with --port.`);
  }
}

function ignore(): void {}
