const wait = (ms) =>
  new Promise((go) => setTimeout(go, ms));
let made = 0;
const photos = new ReadableStream({
  pull: (c) => (made < 4 ? c.enqueue(++made) : c.close()),
});
const resize = new TransformStream({
  async transform(photo, controller) {
    await wait(100);
    controller.enqueue(photo);
  },
});
const upload = new WritableStream({
  write: () => wait(100),
});

await photos.pipeThrough(resize).pipeTo(upload);
console.log(performance.now(), "ms");
