const model = "https://ai.example/model";
sim.route(model, {
  body: "Rivers run to the sea.", // 22 bytes
  headers: { "content-encoding": "gzip" },
});

export async function GET() {
  const { body, headers } = await fetch(model);
  const reply = new Response(body, { headers });
  console.log(reply.headers.get("content-encoding"));
  return reply;
}

const { bytes } = await sim.visit("/chat");
console.log(bytes, "bytes");
