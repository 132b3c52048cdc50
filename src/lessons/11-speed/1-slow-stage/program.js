const wait = (ms) =>
  new Promise((go) => setTimeout(go, ms));
const room = { highWaterMark: 3 };
function stage(ms) {
  async function transform(row, controller) {
    await wait(ms);
    controller.enqueue(row);
  }
  return new TransformStream({ transform }, room);
}
const check = stage(10);
const translate = stage(200);
const write = () => wait(50);
const save = new WritableStream({ write }, room);

const res = await fetch("/rivers.ndjson"); // 6 rows
const rows = res.body.pipeThrough(check);
await rows.pipeThrough(translate).pipeTo(save);
