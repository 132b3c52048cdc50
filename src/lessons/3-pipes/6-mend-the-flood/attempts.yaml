pass:
  counts in a transform:
    "const reader = res.body.getReader();": ""
    "await counted.pipeTo": "await res.body.pipeThrough(new TransformStream({ transform(chunk, c) { total += chunk.length; c.enqueue(chunk); } })).pipeTo"
    "for (;;)": "while (false)"
  watches desiredSize:
    "for (;;) {": "for (;;) { while (controller.desiredSize <= 0) await new Promise((go) => setTimeout(go, 50));"
    "async start(controller) {": "start(controller) { this.pump(controller); }, async pump(controller) {"
fail:
  buys a faster disk:
    "go, 500": "go, 0"
  slows the server:
    "const res": 'sim.route("/film.mp4", { delay: 500 }); const res'
  drops the chunks:
    "controller.enqueue(value);": ""
  moves the whole loop into pull:
    "async start": "async pull"
