import { analyse } from "../../src/analysis/analyse";
import { runInSandbox } from "../../src/sandbox";
import type { Trace } from "../../src/trace/types";

function sizeOf({ events, chunks, previews, ...tables }: Trace): number {
  const columns = [...Object.values(events), ...Object.values(chunks), previews];
  return columns.reduce((bytes, column) => bytes + column.byteLength, JSON.stringify(tables).length);
}

/** `time` is that to prepare, run, record, hand over and analyse. `withStages` adds Flow and the profile. */
export async function recorded(source: string) {
  const start = performance.now();
  const analysis = analyse(await runInSandbox({ source }));
  const time = performance.now() - start;
  const { trace, replay, console, flow, profile } = analysis;
  const withStages = performance.now() - start;
  if (flow.cards.length === 0 || profile.pipelines.length === 0) throw new Error("The run has no stages.");
  return { time, withStages, output: console[0]?.text, events: replay.length, bytes: sizeOf(trace) };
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
