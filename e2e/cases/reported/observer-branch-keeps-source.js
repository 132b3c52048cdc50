// A tee feeds a progress observer, so the caller's cancel never reaches the connection, and the whole stream is still downloaded.
// Modelled on https://github.com/mcp-use/mcp-use/pull/2529
sim.route("/progress", { headers: { "content-type": "text/event-stream" }, chunks: Array.from({ length: 30 }, (_, n) => `data: ${n}\n\n`), delay: 100 });
let observed = 0;

async function observedFetch(url) {
  const response = await fetch(url);
  const [forCaller, forObserver] = response.body.tee(); // cause
  void forObserver.pipeTo(new WritableStream({ write: () => void observed++ }));
  return new Response(forCaller, response);
}

const reader = (await observedFetch("/progress")).body.getReader();
await reader.read();
void reader.cancel(); // effect
await new Promise((wake) => setTimeout(wake, 5000));
console.log("events downloaded:", observed);
