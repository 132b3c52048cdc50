const model = "https://ai.example/model";
const chunks = ["Rivers ", "run ", "to ", "the sea."];
sim.route(model, { chunks, failAfter: 2 });

export async function GET() {
  try {
    const upstream = await fetch(model);
    return new Response(upstream.body);
  } catch {
    return new Response("Try again", { status: 502 });
  }
}

await sim.visit("/chat").then(
  ({ status }) => console.log("complete:", status),
  () => console.log("the body failed"),
);
