const disk = new WritableStream({
  write: () => new Promise((go) => setTimeout(go, 100)),
});

const writer = disk.getWriter();
for (const row of ["a", "b", "c", "d"]) {
  writer.write(row);
}
console.log("desiredSize:", writer.desiredSize);

await writer.close();
console.log("saved after", performance.now(), "ms");
