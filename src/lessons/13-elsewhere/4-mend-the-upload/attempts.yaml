pass:
  encodes in the generator:
    "yield `${degrees} °C;`": "yield new TextEncoder().encode(`${degrees} °C;`)"
    "body: readings()": 'body: ReadableStream.from(readings()), duplex: "half"'
  writes a source:
    "body: readings()": 'duplex: "half", body: new ReadableStream({ async start(c) { for await (const r of readings()) c.enqueue(new TextEncoder().encode(r)); c.close(); } })'
fail:
  sends strings:
    "body: readings()": 'body: ReadableStream.from(readings()), duplex: "half"'
  collects the readings first:
    "const res": 'let all = ""; for await (const r of readings()) all += r; const res'
    "body: readings()": "body: all"
  sends the text by heart:
    "body: readings()": 'body: "18 °C;19 °C;21 °C;"'
