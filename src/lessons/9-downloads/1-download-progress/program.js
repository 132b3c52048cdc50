const res = await fetch("/data.bin"); // 4 equal chunks
const total = Number(res.headers.get("content-length"));
let done = 0;
const count = new TransformStream({
  transform(chunk, controller) {
    done += chunk.length;
    console.log(`${Math.round((done / total) * 100)}%`);
    controller.enqueue(chunk);
  },
});
const counted = new Response(res.body.pipeThrough(count));
const file = await counted.blob();
console.log("file:", file.size, "bytes");
