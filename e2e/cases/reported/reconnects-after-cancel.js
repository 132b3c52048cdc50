// The consumer leaves while the source reconnects. cancel() reaches only the old reader, and the new connection is never closed.
// Modelled on https://github.com/vercel/workflow/pull/1801
sim.route("/log", ({ count }) => ({ chunks: ["a\n", "b\n", "c\n", "d\n"].map((line) => line.repeat(40)), failAfter: count === 1 ? 1 : undefined }));
let reader;
let cancelled = false;
async function connect() {
  reader = (await fetch("/log")).body.getReader(); // effect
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
