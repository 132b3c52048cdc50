const headers = { "content-encoding": "gzip" };
sim.route("/notes.txt", { body: "hello", headers });

async function unpack(url) {
  const res = await fetch(url);
  const gunzip = new DecompressionStream("gzip");
  const plain = res.body.pipeThrough(gunzip);
  await new Response(plain).text();
}
const works = () => "works";
const fails = () => "fails";
for (const url of ["/archive.gz", "/notes.txt"])
  console.log(url, await unpack(url).then(works, fails));
