import { LIMITS } from "../runtime/limits";
import { classesToCompare } from "../runtime/native";
import type { Platform } from "../runtime/platform";
import type { RunRequest } from "../runtime/protocol";
import { runProgram } from "../runtime/run";
import { keepOnlyCommonGlobals } from "../runtime/world/common-globals";
import { buffersOf } from "../trace/delta";

addEventListener(
  "message",
  ({ data, ports: [port] }: MessageEvent<RunRequest>) => {
    const platform = browserPlatform(port);
    const install = data.comparing && classesToCompare(data.comparing, globalThis);
    keepOnlyCommonGlobals(globalThis);
    void runProgram(data, platform, LIMITS, install);
  },
  { once: true },
);

function browserPlatform(port: MessagePort): Platform {
  const post = port.postMessage.bind(port);
  let onUncaught: Parameters<Platform["watchUncaught"]>[0] | undefined;
  addEventListener("error", (event) => {
    event.preventDefault();
    onUncaught?.(event.error, "error");
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    onUncaught?.(event.reason, "unhandledrejection");
  });
  return {
    post: (report) => post(report, buffersOf(report.delta)),
    nextTask: taskQueue(),
    realTime: performance.now.bind(performance),
    watchUncaught(handler) {
      onUncaught = handler;
      return () => (onUncaught = undefined);
    },
  };
}

/** A message to oneself is the quickest task there is: timers are clamped. */
function taskQueue(): Platform["nextTask"] {
  const { port1, port2 } = new MessageChannel();
  const wake = port2.postMessage.bind(port2, 0, {});
  let next: (() => void) | undefined;
  let inTask = false;
  port1.addEventListener("message", () => {
    const callback = next;
    next = undefined;
    inTask = true;
    callback?.();
  });
  // Microtasks drain between two listeners, and that queues any "unhandledrejection" ahead of this message.
  port1.addEventListener("message", () => {
    inTask = false;
    if (next) wake();
  });
  port1.start();
  return (callback) => {
    next = callback;
    if (!inTask) wake();
  };
}
