import { performance } from "node:perf_hooks";
import process from "node:process";
import { setImmediate } from "node:timers";
import type { Platform } from "./platform";

export function nodePlatform(post: Platform["post"]): Platform {
  return {
    post,
    nextTask: (callback) => void setImmediate(callback),
    realTime: performance.now.bind(performance),
    watchUncaught(handler) {
      const onError = (error: unknown): void => handler(error, "error");
      const onRejection = (error: unknown): void => handler(error, "unhandledrejection");
      process.on("uncaughtException", onError).on("unhandledRejection", onRejection);
      return () => void process.off("uncaughtException", onError).off("unhandledRejection", onRejection);
    },
  };
}
