// It has the right methods, but not the right class.
const chunks = [new TextEncoder().encode("hello")];
const read = async () => ({
  done: chunks.length === 0,
  value: chunks.shift(),
});
const foreign = {
  getReader: () => ({ read }),
  pipeThrough() {},
};

const res = new Response(foreign);
console.log(await res.text());
