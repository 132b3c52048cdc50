const wait = (ms) =>
  new Promise((go) => setTimeout(go, ms));
function stage(ms) {
  async function transform(row, controller) {
    await wait(ms);
    controller.enqueue(row);
  }
  return new TransformStream({ transform });
}
const check = stage(150);
const translate = stage(200);
const save = new WritableStream({
  write: () => wait(150),
});

const res = await fetch("/rivers.ndjson");
if (!res.ok) throw new Error(`HTTP ${res.status}`);
const rows = res.body.pipeThrough(check);
await rows.pipeThrough(translate).pipeTo(save);
console.log("Imported");
