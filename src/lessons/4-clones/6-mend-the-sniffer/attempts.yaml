pass:
  cancels the stream:
    "const cache": "reader.releaseLock(); copy.body.cancel(); const cache"
  drains the clone alongside:
    "const cache": "reader.releaseLock(); copy.body.pipeTo(new WritableStream()); const cache"
  sniffs in a transform:
    "const copy = res.clone();": "let first = true; const sniff = new TransformStream({ transform(value, controller) { controller.enqueue(value); if (!first) return; first = false;"
    "const reader = copy.body.getReader();": ""
    "const { value } = await reader.read();": ""
    "const cache": "} }); const cache"
    ", res);": ", new Response(res.body.pipeThrough(sniff)));"
fail:
  awaits the cancel:
    "const cache": "await reader.cancel(); const cache"
  only releases:
    "const cache": "reader.releaseLock(); const cache"
  downloads twice:
    "res.clone()": 'await fetch("/film.mp4")'
  prints the size by heart:
    "const copy = res.clone();": ""
    "const reader = copy.body.getReader();": ""
    "await reader.read()": "{ value: { length: 250000 } }"
