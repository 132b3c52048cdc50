import fc from "fast-check";

/** Each makes `near`, the object to hand over, and whichever of `source`, `reader` and `writer` stay on this side. */
const KINDS = {
  readable: `near = new ReadableStream(makeSource(), { highWaterMark })`,
  bytes: `near = new ReadableStream({ ...makeSource(), type: "bytes" }, { highWaterMark })`,
  writable: `near = new WritableStream(makeSink(), { highWaterMark })`,
  transform: `near = new TransformStream({ transform: (chunk, out) => (count("transform", chunk), out.enqueue(chunk)) }, { highWaterMark })`,
};

/** Each gives the object that arrives. */
const WAYS = {
  structuredClone: `(value) => structuredClone({ deep: [value] }, { transfer: [value] }).deep[0]`,
  postMessage: `(value) => new Promise((arrive) => {
    const { port1, port2 } = new MessageChannel();
    port1.postMessage(value, [value]);
    port2.onmessage = ({ data }) => arrive(data);
  })`,
  "postMessage, on a port that is itself sent": `(value) => new Promise((arrive) => {
    const [inner, outer] = [new MessageChannel(), new MessageChannel()];
    inner.port1.postMessage(new Map([[1, value]]), { transfer: [value] });
    outer.port1.postMessage(null, [inner.port2]);
    outer.port2.onmessage = ({ ports }) => (ports[0].onmessage = ({ data }) => arrive(data.get(1)));
  })`,
};

const VALUES = [
  `Uint8Array.of(1, 2)`,
  `"text"`,
  `{ a: [1] }`,
  `new RangeError("r")`,
  `AbortSignal.abort().reason`,
  `() => {}`,
];

/** `VALUE` stands for one of the values above. */
const STEPS = {
  enqueue: `source?.enqueue(VALUE)`,
  enqueueBytes: `source?.enqueue(Uint8Array.of(3))`,
  closeSource: `source?.close()`,
  failSource: `source?.error(VALUE)`,
  read: `(reader ??= farReadable()?.getReader())?.read()`,
  cancel: `(reader ?? farReadable())?.cancel(VALUE)`,
  write: `(writer ??= farWritable()?.getWriter())?.write(VALUE)`,
  writeText: `(writer ??= farWritable()?.getWriter())?.write("more")`,
  close: `(writer ?? farWritable())?.close()`,
  abort: `(writer ?? farWritable())?.abort(VALUE)`,
  finishWrite: `writes.shift()?.()`,
  failSink: `sink?.error(VALUE)`,
  transferAgain: `void (far = await send(far))`,
  // Only while it is locked. Afterwards HTML refuses it as detached, and Chromium takes it.
  transferOriginal: `void ((near.readable ?? near).locked && (await send(near)))`,
  cloneWithoutTransfer: `void structuredClone(far)`,
};
const COMMON = ["enqueueBytes", "read", "writeText", "finishWrite"];

export const randomTransfer = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS)),
  way: fc.constantFrom(...Object.keys(WAYS)),
  highWaterMark: fc.integer({ min: 1, max: 3 }),
  steps: fc.array(
    fc.record({
      name: fc.constantFrom(...Object.keys(STEPS), ...COMMON, ...COMMON, ...COMMON),
      value: fc.constantFrom(...VALUES),
    }),
    { minLength: 6, maxLength: 24, size: "max" },
  ),
});

/** The body of an async function. After each step it awaits `settle(observe)`, which whoever runs it supplies. */
export function transferSource({ kind, way, highWaterMark, steps }): string {
  const calls = steps.map(
    ({ name, value }, index) => `await step("${index} ${name}", async () => [${STEPS[name].replace("VALUE", value)}]);`,
  );
  return `
    const [seen, writes, highWaterMark, send] = [{}, [], ${highWaterMark}, ${WAYS[way]}];
    let near, far = {}, source, sink, reader, writer;
    const show = (value) =>
      value instanceof Error ? value.name : JSON.stringify(value, (_, part) => (part instanceof Error ? part.name : part));
    const count = (callback, value) => void (seen[callback] = (seen[callback] ?? "") + show(value ?? 0) + ";");
    const makeSource = () => ({ start: (c) => (source = c), pull: () => count("pull"), cancel: (why) => count("cancel", why) });
    const makeSink = () => ({
      start: (c) => (sink = c),
      write: (chunk) => (count("write", chunk), new Promise((finish) => writes.push(finish))),
      close: () => count("close"),
      abort: (why) => count("abort", why),
    });
    const farReadable = () => (far instanceof ReadableStream ? far : far.readable);
    const farWritable = () => (far instanceof WritableStream ? far : far.writable);
    const observe = () => ({
      ...seen,
      locked: show([near.locked, near.readable?.locked, near.writable?.locked, farReadable()?.locked, farWritable()?.locked]),
      desiredSize: show([source?.desiredSize, writer?.desiredSize]),
    });
    async function step(key, act) {
      const failed = (error) => (seen[key] = "fails with " + show(error));
      await act().then(([result]) => {
        if (result instanceof Promise) result.then((value) => (seen[key] = "gives " + show(value)), failed);
      }, failed);
      await settle(observe);
    }
    ${KINDS[kind]};
    await settle(observe);
    far = await send(near);
    await settle(observe);
    ${calls.join("\n")}`;
}
