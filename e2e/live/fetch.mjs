import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";

const base = process.argv[2];
const post = async (path, init) => (await fetch(base + path, { method: "POST", ...init })).json();
const failure = (error) => console.log(error.name, error.message, error.cause?.code);
const bytes = (text) => new TextEncoder().encode(text);
// Node 26 gives these two in the other order.
const fields = ({ done, value }) => ({ done, value });

const echoed = await fetch(`${base}/echo`, {
  headers: { Cookie: "id=secret-id", Authorization: "Bearer secret-token" },
});
console.log(echoed.headers.getSetCookie().length, (await echoed.json()).cookie.length, echoed.type, echoed.statusText);
console.log(new Response("", { headers: { "Set-Cookie": "a=1" } }).headers.getSetCookie());
console.log(new Request(base, { headers: { Host: "h", Connection: "close" } }).headers);

for (const body of ["text", new Blob(["blob"], { type: "a/b" }), new URLSearchParams("a=1")]) {
  console.log(await post("/redirect", { body }));
}
console.log(await post("/echo", { body: bytes("bytes") }));
async function* words() {
  yield bytes("async ");
  yield "iterable";
}
console.log(await post("/echo", { body: words(), duplex: "half" }));
console.log(await post("/echo", { body: Readable.from(["node ", "stream"]), duplex: "half" }));
console.log(await new Response(words()).text());

const manual = await fetch(`${base}/redirect`, { redirect: "manual" });
console.log(manual.status, manual.headers.get("location"), await manual.text());
const followed = await fetch(`${base}/redirect`);
console.log(followed.redirected, followed.url === `${base}/echo`, (await followed.json()).method);
console.log(await (await fetch(`${base}/gzip`)).text(), await (await fetch("data:,hi")).text());
console.log(await fetch(`${base}/empty`));

await fetch(`${base}/reset`).catch(failure);
await fetch(`${base}/redirect`, { redirect: "error" }).catch(failure);
await fetch("/relative").catch(failure);
await (await fetch(`${base}/cut`)).text().catch(failure);
await fetch(`${base}/json`, { signal: AbortSignal.abort() }).catch(failure);
const aborter = new AbortController();
const hanging = (await fetch(`${base}/hang`, { signal: aborter.signal })).body.getReader();
console.log(fields(await hanging.read()));
setTimeout(() => aborter.abort(), 5);
await hanging.read().catch(failure);

const dispatcher = {
  dispatch({ path }) {
    throw Object.assign(new Error("refused"), { code: `dispatched ${path}` });
  },
};
await fetch(new Request(`${base}/json`, { dispatcher })).catch(failure);

// The reply begins before the request has ended.
const { readable, writable } = new TransformStream();
const writer = writable.getWriter();
writer.write(bytes("ping"));
const mirror = (await fetch(`${base}/mirror`, { method: "POST", body: readable, duplex: "half" })).body.getReader();
console.log(fields(await mirror.read()));
await writer.close();
console.log(fields(await mirror.read()));

const state = async () => (await fetch(`${base}/endless-state?${process.pid}`)).json();
const endless = (await fetch(`${base}/endless?${process.pid}`)).body.getReader({ mode: "byob" });
console.log((await endless.read(new Uint8Array(4))).value);
await sleep(300);
console.log("held back:", (await state()).sent < 50e6);
await endless.cancel();
while (!(await state()).closed) await sleep(10);
console.log("the server heard the cancel");
