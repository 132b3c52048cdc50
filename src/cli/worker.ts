import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { loadFormData, nodeThread } from "../runtime/node-thread";
import type { RunRequest } from "../runtime/protocol";
import { runProgram } from "../runtime/run";
import { takeTurns } from "../runtime/scenarios/take-turns";
import { keepOnlyCommonGlobals } from "../runtime/world/common-globals";

/** An array that outgrows about 1 GB aborts the whole process, so the guards must step in before that. */
const MOST_HEAP = 700e6;
const MOST_BUFFERS = 2e9;

loadFormData();
const thread = nodeThread((report) => parentPort?.postMessage(report));
thread.memoryExhausted = () => {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return heap > MOST_HEAP || buffers > MOST_BUFFERS;
};
let run: ((request: RunRequest) => void) | undefined;
// Listening also keeps the thread alive while a Blob is read, which Node does not count as work.
parentPort?.on("message", (request: RunRequest) => {
  if (!run) keepOnlyCommonGlobals(globalThis);
  run ??= takeTurns(globalThis, (next) => runProgram(next, thread));
  run(request);
});
