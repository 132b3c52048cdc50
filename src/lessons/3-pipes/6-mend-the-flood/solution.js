const res = await fetch("/film.mp4");
if (!res.ok) throw new Error(`HTTP ${res.status}`);
const reader = res.body.getReader();
let total = 0;
const counted = new ReadableStream({
  async pull(controller) {
    const { done, value } = await reader.read();
    if (done) return controller.close();
    total += value.length;
    controller.enqueue(value);
  },
  cancel: (reason) => reader.cancel(reason),
});
const write = () =>
  new Promise((go) => setTimeout(go, 500));
await counted.pipeTo(new WritableStream({ write }));
console.log("Saved", total, "bytes");
