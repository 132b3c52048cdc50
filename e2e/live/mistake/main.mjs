import ky from "ky";
import { logBody } from "./logging.mjs";

const api = ky.create({ prefixUrl: process.argv[2], hooks: { afterResponse: [logBody] } });
const user = await api.get("json").json();
console.log(user);
