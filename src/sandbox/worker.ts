import type { InstallClasses } from "../runtime/classes";
import type { WorkerThread, UncaughtHandler } from "../runtime/worker-thread";
import type { RunRequest } from "../runtime/protocol";
import { runProgram } from "../runtime/run";
import { takeTurns } from "../runtime/scenarios/take-turns";
import { keepOnlyCommonGlobals } from "../runtime/world/common-globals";
import { loadLibrariesThrough } from "./library-port";
import { rehearse } from "./rehearsal";

// A spare worker is started ahead of its run, and so has time to spare.
const rehearsed = self.name === "spare" && rehearse(taskQueue());

addEventListener(
  "message",
  async ({ data, ports: [reports, libraries] }: MessageEvent<RunRequest>) => {
    await rehearsed;
    const thread = browserThread(reports, libraries);
    const install = data.comparing && (await classesToCompare(data.comparing, thread));
    keepOnlyCommonGlobals(globalThis);
    const run = takeTurns(globalThis, (request) => runProgram(request, thread, install));
    reports.onmessage = (next: MessageEvent<RunRequest>) => run(next.data);
    run(data);
  },
  { once: true },
);

async function classesToCompare(side: "engine" | "browser", thread: WorkerThread): Promise<InstallClasses> {
  try {
    return (await thread.loadLibrary("comparison")).classesToCompare(side, globalThis);
  } catch (error) {
    // Only a run can report it.
    return () => {
      throw error;
    };
  }
}

function browserThread(reports: MessagePort, libraries: MessagePort): WorkerThread {
  let onUncaught: UncaughtHandler | undefined;
  addEventListener("error", (event) => {
    event.preventDefault();
    onUncaught?.(event.error);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    onUncaught?.(event.reason, event.promise);
  });
  return {
    // Nothing is transferred: to another process, one copy of the whole report is cheaper than a move of each column.
    post: reports.postMessage.bind(reports),
    loadLibrary: loadLibrariesThrough(libraries),
    nextTask: taskQueue(),
    realTime: performance.now.bind(performance),
    watchUncaught(handler) {
      onUncaught = handler;
      return () => (onUncaught = undefined);
    },
  };
}

/**
 * A message to oneself is the quickest task there is: timers are clamped. It takes two, because Chromium queues
 * "unhandledrejection" only at the end of a task, and so behind the first.
 */
function taskQueue(): WorkerThread["nextTask"] {
  const { port1, port2 } = new MessageChannel();
  const [there, back] = [port1, port2].map((port) => port.postMessage.bind(port, 0, {}));
  let next: () => void;
  port2.onmessage = () => back();
  port1.onmessage = () => next();
  return (callback) => {
    next = callback;
    there();
  };
}
