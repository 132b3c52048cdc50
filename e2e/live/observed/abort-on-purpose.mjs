import { createServer } from "node:http";

const server = createServer((request, response) => response.write("first"));
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const controller = new AbortController();
const response = await fetch(`http://127.0.0.1:${server.address().port}/`, { signal: controller.signal });
await response.body.getReader().read();
controller.abort();
server.close();
console.log(response.status);
