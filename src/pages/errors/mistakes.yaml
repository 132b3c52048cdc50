# The mistakes whose errors the pages quote. `npm run errors` runs each in real browsers and in Node, and writes what
# they said to wording.json. `code` is the body of an async function, where `server` is the address of a test server.
# With `in: service-worker` it is the body of a fetch listener. What it throws is recorded, or else the page's error.

read-twice:
  kind: body-used
  what: Reading a body a second time
  code: const res = await fetch(`${server}/json`); await res.text(); await res.json();
read-request-twice:
  kind: body-used
  what: Reading the body of a request a second time
  code: 'const req = new Request(server, { method: "POST", body: "{}" }); await req.json(); await req.text();'
clone-used:
  kind: body-used
  what: Calling `clone()` after the body was read
  code: const res = await fetch(`${server}/json`); await res.text(); res.clone();
fetch-twice:
  kind: body-used
  what: Passing the same Request to `fetch()` twice
  code: 'const req = new Request(`${server}/echo`, { method: "POST", body: "a" }); await (await fetch(req)).text(); await fetch(req);'
put-used:
  kind: body-used
  what: Passing a used response to `cache.put()`
  needs: caches
  code: const res = await fetch(`${server}/json`); await res.text(); await (await caches.open("v1")).put("/json", res);
wrap-used:
  kind: body-used
  what: Making a new Response from a stream that was read
  code: const res = await fetch(`${server}/json`); await res.text(); new Response(res.body);
respond-used:
  kind: body-used
  what: Passing a used response to `respondWith()`, as the page sees it
  in: service-worker
  code: const res = new Response("a"); event.respondWith(res.text().then(() => res));

second-reader:
  kind: locked
  what: Calling `getReader()` a second time
  code: const stream = new ReadableStream(); stream.getReader(); stream.getReader();
second-writer:
  kind: locked
  what: Calling `getWriter()` a second time
  code: const stream = new WritableStream(); stream.getWriter(); stream.getWriter();
text-locked:
  kind: locked
  what: Calling `text()` while a reader holds the body
  code: const res = new Response("a"); res.body.getReader(); await res.text();
pipe-locked:
  kind: locked
  what: Piping a locked stream
  code: const stream = new ReadableStream(); stream.getReader(); await stream.pipeTo(new WritableStream());
cancel-locked:
  kind: locked
  what: Calling `cancel()` on a locked stream, and not on its reader
  code: const stream = new ReadableStream(); stream.getReader(); await stream.cancel();

enqueue-closed:
  kind: use-after-end
  what: Calling `enqueue()` after `close()`
  code: let c; new ReadableStream({ start(controller) { c = controller; } }); c.close(); c.enqueue("a");
enqueue-cancelled:
  kind: source-not-stopped
  what: Calling `enqueue()` after the reader has cancelled
  code: let c; await new ReadableStream({ start(controller) { c = controller; } }).cancel(); c.enqueue("a");
close-twice:
  kind: use-after-end
  what: Calling `close()` twice
  code: let c; new ReadableStream({ start(controller) { c = controller; } }); c.close(); c.close();
write-closed:
  kind: use-after-end
  what: Writing to a closed stream
  code: const writer = new WritableStream().getWriter(); await writer.close(); await writer.write("a");
read-released:
  kind: use-after-end
  what: Reading after `releaseLock()`
  code: const reader = new ReadableStream().getReader(); reader.releaseLock(); await reader.read();
release-pending:
  kind: use-after-end
  what: Calling `releaseLock()` while a read is waiting
  code: const reader = new ReadableStream().getReader(); const read = reader.read(); reader.releaseLock(); await read;

connection-breaks:
  kind: stream-error
  what: Reading a chunk after the connection has broken
  code: for await (const chunk of (await fetch(`${server}/cut`)).body);
text-breaks:
  kind: stream-error
  what: The connection breaks while `text()` reads
  code: await (await fetch(`${server}/cut`)).text();
aborted:
  kind: stream-error
  what: The fetch is aborted while its body is read
  code: const stop = new AbortController(); const res = await fetch(`${server}/hang`, stop); setTimeout(() => stop.abort(), 50); await res.text();
bad-gzip:
  kind: stream-error
  what: Decompressing bytes that are not gzip
  code: for await (const chunk of new Response("plain text, not gzip").body.pipeThrough(new DecompressionStream("gzip")));
timed-out:
  kind: misplaced-timeout
  what: "`AbortSignal.timeout()` ends while the body is still arriving"
  code: "await (await fetch(`${server}/hang`, { signal: AbortSignal.timeout(1000) })).text();"

string-in-body:
  kind: not-bytes
  what: A body's stream gives a string
  code: await new Response(new ReadableStream({ start(c) { c.enqueue("a"); c.close(); } })).text();
string-to-decoder:
  kind: not-bytes
  what: A `TextDecoderStream` is given a string
  code: await new ReadableStream({ start(c) { c.enqueue("a"); c.close(); } }).pipeThrough(new TextDecoderStream()).getReader().read();
string-to-byte-stream:
  kind: not-bytes
  what: A byte stream is given a string
  code: 'new ReadableStream({ type: "bytes", start(c) { c.enqueue("a"); } });'

object-as-body:
  kind: stringified-body
  what: Parsing such a body as JSON
  code: "await new Response({ id: 7 }).json();"

reuse-view:
  kind: detached-buffer
  what: Passing the same array to a second BYOB read
  code: 'const reader = new Blob(["abcdefgh"]).stream().getReader({ mode: "byob" }); const view = new Uint8Array(4); await reader.read(view); await reader.read(view);'
slice-detached:
  kind: detached-buffer
  what: Using an array after a byte stream has taken it
  code: 'const view = new Uint8Array(4); new ReadableStream({ type: "bytes", start(c) { c.enqueue(view); } }); view.slice();'

half-character:
  kind: split-character
  what: "Decoding half a character with `fatal: true`. Without that option there is no error, and you get `�`"
  code: 'new TextDecoder("utf-8", { fatal: true }).decode(new Uint8Array([0xe2, 0x82]));'
half-json:
  kind: split-json
  what: Parsing a chunk that ends inside a string
  code: JSON.parse('{"text":"Hel');
short-json:
  kind: split-json
  what: Parsing a chunk that ends before a value
  code: JSON.parse('{"id":');
two-json:
  kind: split-json
  what: Parsing a chunk that holds two messages
  code: JSON.parse('{"id":1}\n{"id":2}');

no-duplex:
  kind: refused-argument
  what: Uploading a stream without `duplex`
  code: 'new Request(server, { method: "POST", body: new Blob(["a"]).stream() });'
get-with-body:
  kind: refused-argument
  what: Giving a GET request a body
  code: 'await fetch(server, { body: "a" });'
body-on-204:
  kind: refused-argument
  what: Giving a 204 response a body
  code: 'new Response("", { status: 204 });'
put-post:
  kind: refused-argument
  what: Storing a POST request in a cache
  needs: caches
  code: 'await (await caches.open("v1")).put(new Request(server, { method: "POST" }), new Response());'
put-partial:
  kind: refused-argument
  what: Storing a 206 response in a cache
  needs: caches
  code: 'await (await caches.open("v1")).put("/part", new Response("a", { status: 206 }));'
byob-ordinary:
  kind: refused-argument
  what: Asking an ordinary stream for a BYOB reader
  code: 'new ReadableStream().getReader({ mode: "byob" });'
respond-twice:
  kind: refused-argument
  what: Calling `respondWith()` twice
  in: service-worker
  code: event.respondWith(new Response()); event.respondWith(new Response());

html-as-json:
  kind: uncaught-error
  what: Calling `json()` on an HTML error page
  code: await new Response("<!DOCTYPE html><title>Not found</title>").json();
empty-as-json:
  kind: uncaught-error
  what: Calling `json()` on an empty body
  code: await (await fetch(`${server}/empty`)).json();
no-connection:
  kind: uncaught-error
  what: The server closes the connection without an answer
  code: await fetch(`${server}/reset`);

respond-late:
  kind: unawaited-work
  what: Calling `respondWith()` after an `await`
  in: service-worker
  code: await new Promise((go) => setTimeout(go, 100)); event.respondWith(new Response());
wait-until-late:
  kind: unawaited-work
  what: Calling `waitUntil()` after the event has ended
  in: service-worker
  code: event.respondWith(new Response()); await new Promise((go) => setTimeout(go, 100)); event.waitUntil(Promise.resolve());
respond-rejects:
  kind: failed-event
  what: The promise given to `respondWith()` rejects, as the page sees it
  in: service-worker
  code: event.respondWith(Promise.reject(new Error("No answer")));
add-fails:
  kind: failed-event
  what: "`cache.addAll()` is given a file that is missing"
  needs: caches
  code: await (await caches.open("v1")).addAll(["/missing"]);

false-gzip:
  kind: wrong-header
  what: "Reading a response that says `Content-Encoding: gzip` and is not compressed"
  code: await (await fetch(`${server}/false-gzip`)).text();
false-length:
  kind: wrong-header
  what: Reading a response that is shorter than its `Content-Length`
  code: await (await fetch(`${server}/false-length`)).text();
no-boundary:
  kind: wrong-header
  what: Reading a form whose `Content-Type` has no boundary
  code: 'const body = new FormData(); body.set("a", "b"); await new Response(body, { headers: { "content-type": "multipart/form-data" } }).formData();'
