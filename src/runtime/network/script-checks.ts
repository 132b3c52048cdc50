import * as v from "valibot";
import { BASE_URL } from "../world/location";

// What sim.route() and sim.socket() share in reading their arguments.

export type Data = string | ArrayBuffer | ArrayBufferView;

export const must = <T>(test: (value: unknown) => boolean, what: string): v.GenericSchema<unknown, T | undefined> =>
  v.optional(v.custom<T>(test, `must be ${what}`));
export const isText = (value: unknown): value is string => typeof value === "string";
export const isData = (value: unknown): value is Data =>
  isText(value) || ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
export const isWhole = (value: unknown, least: number, most = Infinity): boolean =>
  Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
const isTime = (value: unknown): boolean => typeof value === "number" && value >= 0;
const isListOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(test);

export const DATA_LIST = must<Data[]>((value) => isListOf(value, isData), "an array of strings or bytes");
export const TIMING = {
  latency: must<number>(isTime, "a number of milliseconds, from 0 to Infinity"),
  delay: must<number | number[]>(
    (value) => isTime(value) || isListOf(value, isTime),
    "a number of milliseconds, or an array of them",
  ),
  failAfter: must<number>((value) => isWhole(value, 0), "a whole number, 0 or more"),
};

export type Script<Fields extends v.ObjectEntries> = Partial<v.InferOutput<v.StrictObjectSchema<Fields, string>>>;

/** Throws a TypeError that names the field which is wrong. */
export function checkScript<Fields extends v.ObjectEntries>(
  call: string,
  fields: Fields,
  value: unknown,
  example: string,
): Script<Fields> {
  if (Object.prototype.toString.call(value) !== "[object Object]") {
    throw new TypeError(`${call}: a reply must be a plain object, such as ${example}.`);
  }
  const schema = v.strictObject(fields, `is not an option. The options are ${Object.keys(fields).join(", ")}`);
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  throw new TypeError(`${call}: ${v.getDotPath(result.issues[0])} ${result.issues[0].message}.`);
}

export type Matcher = (method: string, url: string) => boolean;

/** A path or URL, perhaps after a method and with `*` for any text, or a regular expression for the whole URL. */
export function readPattern(call: string, pattern: unknown, base: string = BASE_URL): Matcher {
  if (pattern instanceof RegExp) return (_, url) => url.search(pattern) !== -1;
  const [, wantedMethod, address] = /^(?:([A-Z]+) +)?(.+)$/s.exec(typeof pattern === "string" ? pattern : "") ?? [];
  if (!address || !(address.startsWith("*") || URL.canParse(address, base))) {
    throw new TypeError(`${call}: the first argument must be a path such as "/api/*", a URL or a RegExp.`);
  }
  const whole = address.startsWith("*") ? address : new URL(address, base).href;
  const parts = whole.split("*").map((part) => part.replace(/[^\w]/g, "\\$&"));
  const expression = new RegExp(`^${parts.join(".*")}$`);
  const ignored = address.includes("?") ? /#.*/ : /[?#].*/;
  return (method, url) => (wantedMethod ?? method) === method && expression.test(url.replace(ignored, ""));
}

export function bytesOfData(data: Data): Uint8Array {
  if (isText(data)) return new TextEncoder().encode(data);
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}
