import { createServer } from "node:http";
import { fetch } from "undici";

const server = createServer((request, response) => request.pipe(response));
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const response = await fetch(`http://127.0.0.1:${server.address().port}/`, { method: "POST", body: "abc" });
console.log(await response.text());
server.close();
