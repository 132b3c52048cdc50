const letters = ReadableStream.from(["a", "b", "c"]);

const first = letters.getReader();
first.closed.catch(() => console.log("closed rejects"));
await first.read();
first.releaseLock();

const second = letters.getReader();
const { value } = await second.read();
console.log("second gets", value);
