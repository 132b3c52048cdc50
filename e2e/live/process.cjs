#!/usr/bin/env node
const { text } = require("node:stream/consumers");
const { Readable } = require("node:stream");
const { Worker } = require("node:worker_threads");

const isStrict = function () {
  "use strict";
  return this === undefined;
};
const inWorker = () => require("node:worker_threads").parentPort.postMessage(String(6 * 7));

console.log(require.main === module, process.argv.slice(2), process.execArgv, isStrict(), `${inWorker}`);
Promise.resolve().then(() => console.log("microtask"));
process.nextTick(() => console.log("tick"));
process.on("exit", (code) => console.log("exit", code));
new Worker(`(${inWorker})()`, { eval: true }).on("message", async (answer) => {
  process.stdout.write(`${answer} `);
  console.log(await text(Readable.toWeb(process.stdin)));
  console.table([{ a: 1 }]);
  process.exit(3);
});
