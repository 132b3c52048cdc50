// Readings are gathered into batches of five, and the sink posts each batch to a server before it takes the next.
const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
let taken = 0;
const sensor = new ReadableStream({
  async pull(out) {
    await sleep(2);
    if (taken < 60) out.enqueue({ celsius: 15 + (taken++ % 9) });
    else out.close();
  },
});
let pending = [];
const batches = new TransformStream({
  transform(reading, out) {
    if (pending.push(reading) < 5) return;
    out.enqueue(pending);
    pending = [];
  },
});
let saved = 0;
const uploader = new WritableStream({
  async write(batch) {
    const receipt = await fetch("/readings", { method: "POST", body: JSON.stringify(batch) });
    if ((await receipt.json()).ok) saved += batch.length;
  },
});
await sensor.pipeThrough(batches).pipeTo(uploader);
console.log(saved);
