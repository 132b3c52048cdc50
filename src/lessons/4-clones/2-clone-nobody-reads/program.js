sim.route("/film.mp4", { chunkSize: 500_000 });

const res = await fetch("/film.mp4");
const copy = res.clone();
const disk = new WritableStream();
await res.body.pipeTo(disk);
