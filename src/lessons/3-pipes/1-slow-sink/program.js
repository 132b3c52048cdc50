let made = 0;
function pull(controller) {
  if (made < 6) controller.enqueue(++made);
  else controller.close();
}
const strategy = { highWaterMark: 2 };
const numbers = new ReadableStream({ pull }, strategy);
const slow = new WritableStream({
  async write(n) {
    await new Promise((go) => setTimeout(go, 100));
    console.log(`wrote ${n}, made ${made}`);
  },
});
await numbers.pipeTo(slow);
