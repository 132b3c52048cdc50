const model = "https://ai.example/model";
const chunks = ["Rivers ", "run ", "to ", "the sea."];
sim.route(model, { chunks, delay: 100 });

export async function GET() {
  const upstream = await fetch(model);
  const headers = { "content-type": "text/plain" };
  console.log("returning at", performance.now(), "ms");
  return new Response(upstream.body, { headers });
}

await sim.visit("/chat");
console.log("complete at", performance.now(), "ms");
