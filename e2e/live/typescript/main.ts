import { count } from "./count.js";
import legacy from "./legacy.cts";
import type { Options } from "./options";
import { Size } from "./options";

const options: Options = { upTo: Size.Small };
const numbers = count(options);
for await (const number of numbers) console.log(legacy.double(number));
