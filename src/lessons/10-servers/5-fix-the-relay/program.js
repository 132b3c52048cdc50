const model = "https://ai.example/model";
const chunks = ["Rivers ", "run ", "to ", "the ", "sea."];
sim.route(model, { chunks, delay: 100 });

export async function GET() {
  const upstream = await fetch(model);
  async function start(controller) {
    try {
      for await (const chunk of upstream.body)
        controller.enqueue(chunk);
    } catch {
      console.log("the relay stopped");
    }
    controller.close();
  }
  return new Response(new ReadableStream({ start }));
}

const failed = () => "the body failed";
console.log(await sim.visit("/chat").catch(failed));
await sim.visit("/chat", { leaveAfter: 1 }).catch(failed);
