import { Worker } from "node:worker_threads";
import { OUT_OF_MEMORY } from "../runtime/limits";
import type { RunOptions, RunRequest } from "../runtime/protocol";
import { supervise, type StartWorker } from "../runtime/supervisor";
import type { Trace } from "../trace/types";
import { WORKER_FILE } from "./paths";

/** For allocation where no guard runs. */
const MOST_RESIDENT_BYTES = 4e9;

export function runInThread(request: RunRequest, options?: RunOptions): Promise<Trace> {
  return supervise(request, startThread, options);
}

export const startThread: StartWorker = (request, { onMessage, onLost }) => {
  const worker = new Worker(WORKER_FILE, {
    env: {},
    execArgv: ["--no-warnings"],
    resourceLimits: { maxOldGenerationSizeMb: 2048 },
  });
  let failure: NodeJS.ErrnoException | undefined;
  worker.on("message", onMessage);
  worker.on("error", (error) => (failure = error));
  // By now Node has delivered every message, which "error" does not wait for.
  worker.on("exit", () => {
    if (failure?.code === "ERR_WORKER_OUT_OF_MEMORY") onLost({ kind: "limit", message: OUT_OF_MEMORY });
    else onLost({ kind: "error", message: `The program's thread failed: ${failure?.message ?? "it exited early"}` });
  });
  worker.postMessage(request);
  const memoryWatch = setInterval(() => {
    if (process.memoryUsage.rss() > MOST_RESIDENT_BYTES) onLost({ kind: "limit", message: OUT_OF_MEMORY });
  }, 100);
  return {
    runNext: (next) => worker.postMessage(next),
    kill() {
      clearInterval(memoryWatch);
      void worker.terminate();
    },
  };
};
