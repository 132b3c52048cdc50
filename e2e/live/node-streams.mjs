import { once } from "node:events";
import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { addAbortSignal, Duplex, isErrored, isReadable, PassThrough, Readable, Writable } from "node:stream";
import * as consumers from "node:stream/consumers";
import { finished, pipeline } from "node:stream/promises";
import * as web from "node:stream/web";
import { createGzip, gunzipSync } from "node:zlib";

const letters = () => ReadableStream.from(["a", "b", "c"]);
const upper = () => new web.TransformStream({ transform: (text, c) => c.enqueue(String(text).toUpperCase()) });
const printer = (label) => new WritableStream({ write: (chunk) => console.log(label, String(chunk)) });
const file = new URL(import.meta.url);

console.log(web.ReadableStream === ReadableStream, typeof caches, letters().constructor === ReadableStream);
console.log(await consumers.text(letters().pipeThrough(upper())), await consumers.json(new Response("[1]").body));
console.log((await new Response(Readable.toWeb(createReadStream(file))).text()).length);
console.log(
  await Readable.fromWeb(letters(), { encoding: "utf8" })
    .toArray()
    .then((all) => all.join("")),
);
await letters().pipeTo(Writable.toWeb(new Writable({ write: (chunk, _, done) => done(console.log(`${chunk}`)) })));
await pipeline(Readable.from(["x"]), Writable.fromWeb(printer("fromWeb")));
await pipeline(letters(), upper(), new PassThrough({ objectMode: true }), printer("pipeline"));
console.log(`${gunzipSync(await consumers.buffer(letters().pipeThrough(Duplex.toWeb(createGzip()))))}`);
console.log(await consumers.text(Readable.from(["d"]).pipe(Duplex.fromWeb(upper()))));
console.log(await consumers.text(Duplex.from(letters())));

const watched = letters();
const ended = finished(watched);
console.log(isReadable(watched), Readable.isDisturbed(watched));
await watched.pipeTo(new WritableStream());
await ended;
console.log(isReadable(watched), Readable.isDisturbed(watched));
const aborted = addAbortSignal(AbortSignal.abort(), new ReadableStream());
console.log(isErrored(aborted));

const moving = letters();
const { port1, port2 } = new MessageChannel();
port1.postMessage({ streams: [moving] }, [moving]);
const [message] = await once(port2, "message");
console.log(moving.locked, await consumers.text(message.streams[0].pipeThrough(upper())));
port2.close();

// Node makes this one itself.
const handle = await open(file);
const own = handle.readableWebStream();
console.log(own instanceof ReadableStream);
console.log((await consumers.text(own.pipeThrough(new TextDecoderStream()))).length);
await handle.close();

const blob = new Blob(["one", "two"]);
console.log(await blob.text(), await consumers.text(blob.stream().pipeThrough(new TextDecoderStream())));
const form = new FormData();
form.append("blob", blob, "b.txt");
console.log(await (await new Response(form).formData()).get("blob").text());

const packed = await consumers.buffer(new Blob(["z".repeat(999)]).stream().pipeThrough(new CompressionStream("gzip")));
console.log(
  packed,
  (await consumers.text(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip")))).length,
);
await consumers.text(blob.stream().pipeThrough(new DecompressionStream("gzip"))).catch(({ code }) => console.log(code));

console.log(letters(), new WritableStream(), new TransformStream(), letters().getReader(), new TextDecoderStream());
console.log(new Response("x"), new Request("http://localhost/"), { nested: new Headers({ A: "b" }) });
