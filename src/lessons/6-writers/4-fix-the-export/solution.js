const disk = new WritableStream({
  write: () => new Promise((go) => setTimeout(go, 100)),
});
const makePage = () => new Uint8Array(200_000);

const writer = disk.getWriter();
for (let page = 1; page <= 8; page++) {
  await writer.write(makePage());
}
await writer.close();
console.log("Saved");
