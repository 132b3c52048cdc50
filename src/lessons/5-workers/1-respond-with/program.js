self.onfetch = (event) => event.respondWith(load(event));
async function load(event) {
  const res = await fetch(event.request);
  console.log("returning the response");
  return res;
}

const { bytes } = await sim.visit("/site.css");
console.log("the page got", bytes, "bytes");
