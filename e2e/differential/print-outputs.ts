import { json } from "node:stream/consumers";
import { runInTest } from "../../src/runtime/test-support/run";
import { consoleLines } from "../../src/trace/read";

// A run borrows the globals, timers included, so it cannot share a process with Playwright.
const outputs = [];
for (const source of await json(process.stdin)) {
  const trace = await runInTest(source);
  outputs.push({ lines: consoleLines(trace).map(({ text }) => text), end: trace.end });
}
process.stdout.write(JSON.stringify(outputs));
