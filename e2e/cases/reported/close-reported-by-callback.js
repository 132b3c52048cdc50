// A task reports success through its callback without waiting for close().
// Modelled on https://github.com/gren-lang/core/pull/133
const file = new WritableStream({
  write() {},
  close: () => new Promise((flushed) => setTimeout(flushed, 50)),
});

function closeTask(stream, succeed) {
  const writer = stream.getWriter();
  writer.close(); // cause
  writer.releaseLock();
  succeed();
}

await new Blob(["report"]).stream().pipeTo(file, { preventClose: true });
await new Promise((succeed) => closeTask(file, succeed));
console.log("closed at", performance.now()); // effect
