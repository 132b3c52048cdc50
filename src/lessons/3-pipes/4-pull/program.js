function* countForEver() {
  for (let n = 1; ; n++) yield n;
}
const counter = countForEver();
const numbers = new ReadableStream(
  { pull: (c) => c.enqueue(counter.next().value) },
  { highWaterMark: 3 },
);

await new Promise((go) => setTimeout(go, 1000));
const reader = numbers.getReader();
console.log((await reader.read()).value);
