const res = new Response("hello");
const before = res.body;

const copy = res.clone();
console.log("same stream:", res.body === before);
console.log("before.locked:", before.locked);

console.log(await res.text(), await copy.text());
