const model = "https://ai.example/model";
const chunks = ["Rivers ", "run ", "to ", "the ", "sea."];
sim.route(model, { chunks, delay: 100 });

export async function GET() {
  const upstream = await fetch(model);
  if (!upstream.ok) {
    await upstream.body?.cancel();
    return new Response("Try again", { status: 502 });
  }
  return new Response(upstream.body);
}

const failed = () => "the body failed";
console.log(await sim.visit("/chat").catch(failed));
await sim.visit("/chat", { leaveAfter: 1 }).catch(failed);
