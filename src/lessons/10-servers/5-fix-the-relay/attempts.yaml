pass:
  keeps its own stream, and passes everything on:
    "new Response(new ReadableStream({ start }))": "new Response(new ReadableStream({ async pull(c) { const { done, value } = await reader.read(); if (gone) return; done ? c.close() : c.enqueue(value); }, cancel(why) { gone = true; return reader.cancel(why); } }), { status: upstream.status })"
    "  async function start": "  const reader = upstream.body.getReader(); let gone = false; async function start"
  pipes through a transform:
    "new Response(new ReadableStream({ start }))": "new Response(upstream.body.pipeThrough(new TransformStream()), { status: upstream.ok ? 200 : 502 })"
fail:
  ignores the status:
    "new ReadableStream({ start })": upstream.body
  waits for the whole reply:
    "new Response(new ReadableStream({ start }))": "new Response(await upstream.text(), { status: upstream.status })"
