const encoder = new TextEncoder();
async function* greeting() {
  yield encoder.encode("good ");
  yield encoder.encode("day");
}

const direct = new Response(greeting());
console.log("direct:", await direct.text());

const stream = ReadableStream.from(greeting());
const wrapped = new Response(stream);
console.log("wrapped:", await wrapped.text());
