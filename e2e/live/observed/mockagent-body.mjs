import { MockAgent, setGlobalDispatcher } from "undici";

const url = new URL(process.argv[2]);
const agent = new MockAgent();
agent.disableNetConnect();
setGlobalDispatcher(agent);
agent.get(url.origin).intercept({ path: "/", method: "POST", body: "hi" }).reply(200, "mocked");
const response = await fetch(url.origin, { method: "POST", body: "hi" });
console.log(await response.text());
