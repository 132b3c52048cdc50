const write = () =>
  new Promise((go) => setTimeout(go, 100));
const strategy = { highWaterMark: 2 };
const disk = new WritableStream({ write }, strategy);

const writer = disk.getWriter();
for (const row of ["a", "b", "c", "d"]) {
  await writer.ready;
  console.log(row, "at", performance.now(), "ms");
  // If a write fails, close() rejects too.
  writer.write(row).catch(() => {});
}
await writer.close();
