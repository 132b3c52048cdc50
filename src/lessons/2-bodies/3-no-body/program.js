const none = new Response(null);
const empty = new Response("");

await none.text();
await empty.text();

const again = (res) =>
  res.text().then(
    () => "works",
    () => "fails",
  );
console.log("none", await again(none));
console.log("empty", await again(empty));
