sim.route("/film.mp4", {
  chunkSize: 500_000,
  delay: 400,
});

const signal = AbortSignal.timeout(1000);
try {
  const res = await fetch("/film.mp4", { signal });
  if (!res.ok) throw new Error(`HTTP ${res.status}`);
  let total = 0;
  for await (const chunk of res.body) {
    total += chunk.length;
  }
  console.log("Got", total, "bytes");
} catch (error) {
  if (!signal.aborted) throw error;
  console.log("Gave up");
}
