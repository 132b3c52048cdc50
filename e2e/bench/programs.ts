/** Chunks of 64 bytes through two transforms, a tee and two sinks. It prints how many bytes arrived. */
export function pipeline(chunks: number): string {
  return `
let sent = 0;
let received = 0;
const source = new ReadableStream({
  pull(controller) {
    if (sent++ < ${chunks}) controller.enqueue(new Uint8Array(64));
    else controller.close();
  },
});
const pass = () => new TransformStream({ transform(chunk, controller) { controller.enqueue(chunk); } });
const sink = () => new WritableStream({ write(chunk) { received += chunk.length; } });
const [left, right] = source.pipeThrough(pass()).pipeThrough(pass()).tee();
await Promise.all([left.pipeTo(sink()), right.pipeTo(sink())]);
console.log(received);`;
}

export const pipelineOutput = (chunks: number): string => String(chunks * 64 * 2);

/** Megabytes through one pipe. They are written to, so that the system has to find memory for them. */
export function bulk(megabytes: number): string {
  return `
let sent = 0;
const source = new ReadableStream({
  pull(controller) {
    if (sent++ < ${megabytes}) controller.enqueue(new Uint8Array(1_000_000).fill(1));
    else controller.close();
  },
});
await source.pipeTo(new WritableStream());`;
}
