sim.route("/film.mp4", {
  chunkSize: 500_000,
  delay: 400,
});

const stop = new AbortController();
const { signal } = stop;
let timer;
function restartTimer() {
  clearTimeout(timer);
  timer = setTimeout(() => stop.abort(), 1000);
}
try {
  restartTimer();
  const res = await fetch("/film.mp4", { signal });
  if (!res.ok) throw new Error(`HTTP ${res.status}`);
  let total = 0;
  for await (const chunk of res.body) {
    restartTimer();
    total += chunk.length;
  }
  console.log("Got", total, "bytes");
} catch (error) {
  if (!signal.aborted) throw error;
  console.log("Gave up");
} finally {
  clearTimeout(timer);
}
