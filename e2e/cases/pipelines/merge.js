// Three log files are read at once, split into lines and merged into one stream, whose lines are numbered and saved.
const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
function tail(name, lines, every) {
  let line = 0;
  return new ReadableStream({
    async pull(out) {
      await sleep(every);
      if (line === lines) out.close();
      else out.enqueue(`${name}: event ${++line}\n`);
    },
  });
}
const webLog = tail("web", 40, 10);
const databaseLog = tail("database", 20, 25);
const mailLog = tail("mail", 10, 45);
const merged = new TransformStream();
const writer = merged.writable.getWriter();
const copyAll = (log) => log.pipeTo(new WritableStream({ write: (line) => writer.write(line) }));
const copied = Promise.all([webLog, databaseLog, mailLog].map(copyAll)).then(() => writer.close());
let count = 0;
const numbered = new TransformStream({ transform: (line, out) => out.enqueue(`${++count} ${line}`) });
const archive = new WritableStream({ write: () => sleep(20) }, { highWaterMark: 3 }); // bottleneck
await Promise.all([copied, merged.readable.pipeThrough(numbered).pipeThrough(new TextEncoderStream()).pipeTo(archive)]);
console.log(count);
