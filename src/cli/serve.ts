import { once } from "node:events";
import { existsSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import open from "open";
import { UsageError, type ServeCommand } from "./arguments";
import { APP_FOLDER } from "./paths";
import { LOOPBACK, startServer } from "./server";
import { write } from "./terminal";

/** A steady port keeps the browser's saved draft and progress, which belong to an origin. */
const USUAL_PORT = 4780;

/** Serves until the process is stopped. */
export async function serve(command: ServeCommand): Promise<number> {
  if (!existsSync(new URL("index.html", APP_FOLDER))) throw new UsageError("the app is not built. Run: npm run build");
  const server = await listen(command.port);
  const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  await write(process.stdout, `Streamscope is at ${url} (Ctrl-C stops it)\n`);
  // Where there is no browser to open, the address above is all that a person needs.
  if (command.open) open(url).then((browser) => browser.on("error", ignore), ignore);
  await once(server, "close");
  return 0;
}

async function listen(port: number | undefined): Promise<Server> {
  try {
    return await startServer(fileURLToPath(APP_FOLDER), port ?? USUAL_PORT);
  } catch (error) {
    if (port === undefined) return listen(0);
    const { code, message } = error as NodeJS.ErrnoException;
    const problem = code === "EADDRINUSE" ? "is already in use" : `cannot be used (${message})`;
    throw new UsageError(`port ${port} ${problem}. Choose another with --port.`);
  }
}

function ignore(): void {}
