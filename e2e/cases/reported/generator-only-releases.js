// A generator over a stream only releases its lock when its caller leaves, so the connection stays open.
// Modelled on https://github.com/a2aproject/a2a-js/pull/580
async function* piecesOf(stream) {
  const reader = stream.getReader();
  try {
    for (let step; !(step = await reader.read()).done; ) yield step.value;
  } finally {
    reader.releaseLock(); // cause
  }
}

const feed = await fetch("/events"); // effect
for await (const text of piecesOf(feed.body.pipeThrough(new TextDecoderStream()))) {
  if (text.includes("data:")) break;
}
console.log("got the first event");
