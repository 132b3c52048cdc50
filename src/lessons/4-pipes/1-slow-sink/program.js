let made = 0;
const numbers = new ReadableStream(
  {
    pull: (c) => (made < 6 ? c.enqueue(++made) : c.close()),
  },
  { highWaterMark: 2 },
);
const slow = new WritableStream({
  async write(n) {
    await new Promise((go) => setTimeout(go, 100));
    console.log(`wrote ${n}, made ${made}`);
  },
});
await numbers.pipeTo(slow);
