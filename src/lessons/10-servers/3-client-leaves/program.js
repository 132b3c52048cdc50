const model = "https://ai.example/model";
const chunks = ["Rivers ", "run ", "to ", "the ", "sea."];
sim.route(model, { chunks, delay: 100 });

export async function GET() {
  const upstream = await fetch(model);
  const reader = upstream.body.getReader();
  async function pull(controller) {
    const { done, value } = await reader.read();
    if (done) controller.close();
    else controller.enqueue(value);
  }
  return new Response(new ReadableStream({ pull }));
}

await sim.visit("/chat", { leaveAfter: 1 });
