export async function run(toNative) {
  const results = [];
  const note = async (work) => results.push(await work().catch((error) => `${error.name}: ${error.message}`));
  const upper = () => new TransformStream({ transform: (text, controller) => controller.enqueue(text.toUpperCase()) });
  const shout = (stream) =>
    stream.pipeThrough(new TextDecoderStream()).pipeThrough(upper()).pipeThrough(new TextEncoderStream());
  const textOf = (stream) => new Response(stream).text();
  const post = (body) => ({ method: "POST", body });

  // This sets the cookies, so that a first run sends what a second does.
  await (await fetch("/echo")).text();
  await note(async () => textOf(shout((await fetch("/events")).body)));
  await note(async () => (await fetch("/redirect", post("again"))).json());
  await note(async () => (await fetch(new Request("/echo", post(new URLSearchParams("a=1"))))).json());
  await note(async () => (await fetch("/redirect", { redirect: "manual" })).type);
  await note(async () => (await fetch("/gzip")).text());
  await note(() => fetch("/reset"));
  await note(async () => (await fetch("/cut")).body.pipeTo(new WritableStream()));
  await note(async () => {
    const aborter = new AbortController();
    const reader = (await fetch("/hang", { signal: aborter.signal })).body.getReader();
    aborter.abort(new RangeError("enough"));
    for (;;) await reader.read();
  });
  await note(async () => {
    const response = await fetch("/json");
    await response.text();
    return response.json();
  });
  await note(async () => {
    const request = new Request("/echo", post("once"));
    await request.text();
    return fetch(request);
  });
  await note(async () => [...new Request("/", { headers: { Cookie: "a", "X-A": "b" } }).headers]);
  await note(async () => textOf(new Blob(["zip"]).stream().pipeThrough(new CompressionStream("gzip"))));

  const cache = await caches.open("kept");
  await note(async () => {
    const response = await fetch("/json");
    await cache.put(new Request("/json"), response);
    const found = await cache.match("/json");
    return [response.bodyUsed, found instanceof Response, await found.json(), await caches.match("/absent")];
  });
  await note(async () => {
    const [key] = await cache.keys();
    return [key instanceof Request, await (await fetch(key)).text(), await cache.delete(key)];
  });

  await note(async () => {
    const file = await (await navigator.storage.getDirectory()).getFileHandle("file", { create: true });
    const writable = await file.createWritable();
    await new Response("piped, ").body.pipeTo(writable, { preventClose: true });
    await writable.write("then written");
    await writable.close();
    return textOf(shout((await file.getFile()).stream()));
  });
  await note(async () => {
    const stream = toNative(new Response("moved").body);
    return textOf(shout(structuredClone(stream, { transfer: [stream] })));
  });
  await note(async () => {
    const pair = toNative(upper());
    const writer = pair.writable.getWriter();
    writer.write("pair");
    return pair.readable.getReader().read();
  });
  await note(async () => {
    const headers = { "Content-Type": "application/wasm" };
    const module = new Response(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]), { headers });
    return (await WebAssembly.compileStreaming(module)) instanceof WebAssembly.Module;
  });
  return results;
}
