import { runProgram } from "../runtime/run";
import type { WorkerThread } from "../runtime/worker-thread";

const PROGRAM = `
let left = 200;
const source = new ReadableStream({ pull: (c) => (left-- > 0 ? c.enqueue(new Uint8Array(8)) : c.close()) });
const [a, b] = source.pipeThrough(new TransformStream({ transform: (chunk, c) => c.enqueue(chunk) })).tee();
a.pipeTo(new WritableStream({ write() {} }));
for await (const chunk of b);`;

/** Runs a small program that nobody sees, so that the parser and the engine are compiled before the real one comes. */
export function rehearse(nextTask: WorkerThread["nextTask"]): Promise<void> {
  return runProgram(
    { source: PROGRAM },
    {
      nextTask,
      post() {},
      loadLibrary: () => Promise.reject(new Error("A rehearsal has no libraries.")),
      realTime: () => 0,
      watchUncaught: () => () => {},
    },
  );
}
