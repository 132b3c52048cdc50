import { typedArrayName } from "../webidl/buffers";
import { isObject } from "../webidl/promises";
import type { Observer } from "./observer";

const MAX_DEPTH = 3;
const MAX_MESSAGE = 2000;

/** A value in about `limit` characters: JSON where it is plain data. Getters, traps and toString() never run. */
export function describeValue(value: unknown, limit: number, observer: Observer, depth: number = 0): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, limit));
  if (typeof value === "bigint") return `${value}n`;
  if (!isObject(value)) return String(value);
  if (observer.isProxy(value)) return "Proxy";
  if (typeof value === "function") return "function";
  if (ArrayBuffer.isView(value)) return typedArrayName(value) ?? "DataView";

  const isArray = Array.isArray(value);
  const parts: string[] = [];
  let room = depth < MAX_DEPTH ? limit : 0;
  for (const key of isArray ? Array.prototype.keys.call(value) : Object.keys(value)) {
    if (room <= 0) {
      parts.push("…");
      break;
    }
    const property = Object.getOwnPropertyDescriptor(value, key);
    const text = property?.get ? "(getter)" : describeValue(property?.value, room, observer, depth + 1);
    const part = isArray ? text : `${JSON.stringify(key)}:${text}`;
    parts.push(part);
    room -= part.length + 1;
  }
  if (isArray) return `[${parts.join(",")}]`;
  const name = className(value, observer);
  return `${name === "Object" ? "" : `${name} `}{${parts.join(",")}}`;
}

/** The name and message of an error. Any other value has no name, and is described in the message. */
export function describeFailure(value: unknown, observer: Observer): { name: string; message: string } {
  if (typeof value === "string") return { name: "", message: value.slice(0, MAX_MESSAGE) };
  const chain = isObject(value) ? prototypeChain(value, observer) : [];
  if (!chain.includes(Error.prototype)) return { name: "", message: describeValue(value, 200, observer) };
  return { name: textOf(chain, "name") ?? "Error", message: (textOf(chain, "message") ?? "").slice(0, MAX_MESSAGE) };
}

function className(value: object, observer: Observer): string {
  if (Object.getPrototypeOf(value) === Object.prototype) return "Object";
  const chain = prototypeChain(value, observer);
  const constructor = chain.map((link) => ownValue(link, "constructor")).find(isObject);
  const name = constructor && !observer.isProxy(constructor) ? ownValue(constructor, "name") : undefined;
  return typeof name === "string" && name !== "" ? name : "Object";
}

/** The value and its prototypes, as far as the first proxy. */
function prototypeChain(value: object, observer: Observer): object[] {
  const chain: object[] = [];
  for (let link: object | null = value; link && !observer.isProxy(link); link = Reflect.getPrototypeOf(link)) {
    chain.push(link);
  }
  return chain;
}

function textOf(chain: object[], key: string): string | undefined {
  const owner = chain.find((link) => Object.hasOwn(link, key));
  if (!owner) return undefined;
  const text = owner === DOMException.prototype ? platformGetter(owner, key, chain[0]) : ownValue(owner, key);
  return typeof text === "string" ? text : undefined;
}

function platformGetter(prototype: object, key: string, receiver: object): unknown {
  try {
    return Reflect.get(prototype, key, receiver);
  } catch {
    return undefined;
  }
}

function ownValue(target: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(target, key)?.value;
}
