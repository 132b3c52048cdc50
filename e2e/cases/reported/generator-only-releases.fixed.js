async function* piecesOf(stream) {
  const reader = stream.getReader();
  try {
    for (let step; !(step = await reader.read()).done; ) yield step.value;
  } finally {
    await reader.cancel();
    reader.releaseLock();
  }
}

const feed = await fetch("/events");
for await (const text of piecesOf(feed.body.pipeThrough(new TextDecoderStream()))) {
  if (text.includes("data:")) break;
}
console.log("got the first event");
