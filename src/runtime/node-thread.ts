import { performance } from "node:perf_hooks";
import process from "node:process";
import { setImmediate } from "node:timers";
import { importLibrary } from "./library-imports";
import type { WorkerThread } from "./worker-thread";
import { Patches } from "../engine/patches";

export function nodeThread(post: WorkerThread["post"]): WorkerThread {
  return {
    post,
    loadLibrary: importLibrary,
    nextTask: (callback) => void setImmediate(callback),
    realTime: performance.now.bind(performance),
    watchUncaught(handler) {
      const onError = (error: unknown): void => handler(error);
      process.on("uncaughtException", onError).on("unhandledRejection", handler);
      return () => void process.off("uncaughtException", onError).off("unhandledRejection", handler);
    },
  };
}

/**
 * Node's FormData comes with its whole HTTP client, which starts compiling a parser as it loads. That work would end,
 * or fail, in the middle of the program. Nothing here uses the client, so it is given a compiler that never answers.
 */
export function loadFormData(): void {
  const patches = new Patches();
  const never = (): Promise<never> => new Promise(() => {});
  patches.set(globalThis, "WebAssembly", { compile: never, instantiate: never });
  void globalThis.FormData;
  patches.undo();
}
