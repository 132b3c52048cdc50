async function* letters() {
  yield "a";
  yield "b";
}
const generator = new Response(letters());
const array = new Response(["a", "b"]);

console.log("generator:", await generator.text());
console.log("array:", await array.text());
