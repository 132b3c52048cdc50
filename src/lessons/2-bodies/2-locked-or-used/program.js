const res = new Response("hello");

const reader = res.body.getReader();
console.log("bodyUsed:", res.bodyUsed);
await res.text().catch((e) => console.log(e.name));

reader.releaseLock();
console.log(await res.text());
