const zipped = new Blob(["not gzip"]).stream();
const inflater = new DecompressionStream("gzip");
const plain = zipped.pipeThrough(inflater);
console.log(await new Response(plain).text().catch((error) => error.code));
