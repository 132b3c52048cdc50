const stop = new AbortController();
const { signal } = stop;
const res = await fetch("/film.mp4", { signal });

setTimeout(() => stop.abort(), 250);
try {
  for await (const chunk of res.body) {
    console.log("got", chunk.length);
  }
  console.log("finished");
} catch (error) {
  console.log(error.name);
}
