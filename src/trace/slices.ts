/** Long work that can be paused wherever it yields. What it yields means nothing. */
export type Work<T> = Generator<unknown, T, void>;

const SLICE_MS = 25;
const ROWS_PER_STRETCH = 20_000;

/** Goes through the rows of a long table, a stretch at a time. */
export function* inStretches(rows: number, visit: (start: number, end: number) => void): Work<void> {
  for (let start = 0; start < rows; start += ROWS_PER_STRETCH)
    yield visit(start, Math.min(rows, start + ROWS_PER_STRETCH));
}

export function atOnce<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Does work a little at a time, so that a page stays free to draw and to answer. Short work takes no extra turn. */
export async function inSlices<T>(work: Work<T>, signal?: AbortSignal): Promise<T> {
  for (let pauseAt = performance.now() + SLICE_MS; ;) {
    signal?.throwIfAborted();
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < pauseAt) continue;
    await nextTask();
    pauseAt = performance.now() + SLICE_MS;
  }
}

/** A timer would do, but a hidden tab fires only one a second. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}
