const none = new Response(null);
const empty = new Response("");

await none.text();
await empty.text();

const works = () => "works";
const fails = () => "fails";
console.log("none", await none.text().then(works, fails));
console.log(
  "empty",
  await empty.text().then(works, fails),
);
