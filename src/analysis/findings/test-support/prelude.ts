/** What the test programs share. It is one line, and goes on each program's empty first line. */
export const PRELUDE = [
  "const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));",
  "const bytes = (text) => new TextEncoder().encode(text);",
  "const ignore = () => {};",
  "const counter = (count, make = (n) => n) => { let n = 0; return new ReadableStream({ async pull(c) { await sleep(5); if (n < count) c.enqueue(make(++n)); else c.close(); } }); };",
  "const slowSink = (strategy) => new WritableStream({ write: () => sleep(20) }, strategy);",
].join(" ");
