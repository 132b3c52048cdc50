const device = new ReadableStream({
  type: "bytes",
  autoAllocateChunkSize: 4,
  pull({ byobRequest }) {
    byobRequest.view.set([1, 2, 3]);
    byobRequest.respond(3);
  },
});
const mine = new Uint8Array(8);
const byob = device.getReader({ mode: "byob" });
const { value } = await byob.read(mine);
console.log("mine:", mine.length, "value:", value.length);
byob.releaseLock();
await device.getReader().read();
