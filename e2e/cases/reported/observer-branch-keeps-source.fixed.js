sim.route("/progress", { headers: { "content-type": "text/event-stream" }, chunks: Array.from({ length: 30 }, (_, n) => `data: ${n}\n\n`), delay: 100 });
let observed = 0;

async function observedFetch(url) {
  const response = await fetch(url);
  const observer = new TransformStream({
    transform(chunk, controller) {
      observed++;
      controller.enqueue(chunk);
    },
  });
  const forCaller = response.body.pipeThrough(observer);
  return new Response(forCaller, response);
}

const reader = (await observedFetch("/progress")).body.getReader();
await reader.read();
void reader.cancel();
await new Promise((wake) => setTimeout(wake, 5000));
console.log("events downloaded:", observed);
