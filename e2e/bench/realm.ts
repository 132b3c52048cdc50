import { analyse } from "../../src/analysis/analyse";
import { runInSandbox } from "../../src/sandbox";
import type { Trace } from "../../src/trace/types";

function sizeOf({ events, chunks, previews, ...tables }: Trace): number {
  const columns = [...Object.values(events), ...Object.values(chunks), previews];
  return columns.reduce((bytes, column) => bytes + column.byteLength, JSON.stringify(tables).length);
}

/** All that pressing Run does before the picture is drawn: start a worker, prepare, run, record, hand over, analyse. */
export async function recorded(source: string) {
  const start = performance.now();
  const { trace, replay, console } = analyse(await runInSandbox({ source }));
  return { time: performance.now() - start, output: console[0]?.text, events: replay.length, bytes: sizeOf(trace) };
}

/** The program alone, in a fresh worker, after `setUp`. Starting the worker is not counted. */
export function unrecorded(source: string, setUp: string) {
  const script = `${setUp};
    (async () => {
      let output;
      const console = { log: (value) => (output = String(value)) };
      const start = performance.now();
      ${source}
      postMessage({ time: performance.now() - start, output });
    })();`;
  const worker = new Worker(URL.createObjectURL(new Blob([script])));
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  }).finally(() => worker.terminate());
}
