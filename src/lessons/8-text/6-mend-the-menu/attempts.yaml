pass:
  decodes in streaming mode:
    "const res": 'const decoder = new TextDecoder(); let rest = ""; const res'
    "new TextDecoder().decode(chunk);": 'rest + decoder.decode(chunk, { stream: true }); const lines = text.split("\n"); rest = lines.pop();'
    'of text.split("\n")': of lines
  pipes through a decoder:
    "for await (const chunk of res.body)": 'let rest = ""; for await (const chunk of res.body.pipeThrough(new TextDecoderStream()))'
    "new TextDecoder().decode(chunk);": 'rest + chunk; const end = text.lastIndexOf("\n") + 1; rest = text.slice(end);'
    "of text.split": of text.slice(0, end).split
fail:
  mends only the characters:
    "of res.body": of res.textStream()
    "new TextDecoder().decode(chunk)": chunk
  waits for the whole body:
    "of res.body": of [await res.bytes()]
  has the server send whole lines:
    "chunkSize: 7,": ""
    'body: "tea 2 €\ncrêpe 5 €\nsoup 4 €\n"': 'chunks: ["tea 2 €\n", "crêpe 5 €\n", "soup 4 €\n"]'
