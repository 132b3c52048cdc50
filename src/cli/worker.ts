import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { loadFormData, nodeThread } from "../runtime/node-thread";
import type { RunRequest } from "../runtime/protocol";
import { runProgram } from "../runtime/run";
import { keepOnlyCommonGlobals } from "../runtime/world/common-globals";

/** An array that outgrows about 1 GB aborts the whole process, so the guards must step in before that. */
const MOST_HEAP = 700e6;
const MOST_BUFFERS = 2e9;

loadFormData();
const port = parentPort;
port?.once("message", (request: RunRequest) => {
  const platform = nodeThread((report) => port.postMessage(report));
  platform.memoryExhausted = () => {
    const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
    return heap > MOST_HEAP || buffers > MOST_BUFFERS;
  };
  // Node does not count a Blob's read as work that keeps a thread alive.
  port.on("message", () => {});
  keepOnlyCommonGlobals(globalThis);
  void runProgram(request, platform);
});
