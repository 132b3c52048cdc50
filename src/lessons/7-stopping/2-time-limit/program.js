const signal = AbortSignal.timeout(400);
const res = await fetch("/film.mp4");

const file = new WritableStream({
  close: () => console.log("file saved"),
  abort: () => console.log("file deleted"),
});
await res.body
  .pipeTo(file, { signal })
  .catch((error) => console.log(error.name));
