sim.route("/log", ({ count }) => ({ chunks: ["a\n", "b\n", "c\n", "d\n"].map((line) => line.repeat(40)), failAfter: count === 1 ? 1 : undefined }));
let reader;
let cancelled = false;
async function connect() {
  reader = (await fetch("/log")).body.getReader();
  if (cancelled) await reader.cancel();
}
await connect();
const log = new ReadableStream({
  async pull(controller) {
    const step = await reader.read().catch(() => connect().then(() => reader.read()));
    if (cancelled) return;
    if (step.done) controller.close();
    else controller.enqueue(step.value);
  },
  cancel() {
    cancelled = true;
    reader.cancel().catch(() => {});
  },
});

const viewer = log.getReader();
await viewer.read();
await new Promise((wake) => setTimeout(wake, 30));
await viewer.cancel();
