import { formatWithOptions, inspect } from "node-inspect-extracted";
import type { Patches } from "../../engine/patches";

export const CUSTOM_INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** Console arguments as Node would print them, wherever the program runs. */
export function formatValues(values: unknown[]): string {
  return formatWithOptions({}, ...values);
}

export function formatValue(value: unknown): string {
  return inspect(value);
}

/** The attributes to show for each class, whose own properties are hidden or differ between platforms. */
const SHOWN: Record<string, string> = {
  ReadableStream: "locked",
  WritableStream: "locked",
  TransformStream: "readable writable",
  TextDecoderStream: "encoding readable writable",
  TextEncoderStream: "encoding readable writable",
  CompressionStream: "readable writable",
  DecompressionStream: "readable writable",
  ReadableStreamDefaultReader: "",
  ReadableStreamBYOBReader: "",
  ReadableStreamBYOBRequest: "view",
  ReadableStreamDefaultController: "desiredSize",
  ReadableByteStreamController: "desiredSize",
  WritableStreamDefaultWriter: "",
  WritableStreamDefaultController: "",
  TransformStreamDefaultController: "desiredSize",
  CountQueuingStrategy: "highWaterMark",
  ByteLengthQueuingStrategy: "highWaterMark",
  Request: "method url headers body bodyUsed",
  Response: "status statusText ok url headers body bodyUsed",
  Cache: "",
  CacheStorage: "",
  Blob: "size type",
  File: "name size type",
  URL: "href origin pathname search hash",
  TextDecoder: "encoding fatal ignoreBOM",
  TextEncoder: "encoding",
  AbortController: "signal",
  AbortSignal: "aborted",
  EventTarget: "",
  Event: "type",
  ExtendableEvent: "type",
  FetchEvent: "type request",
};
/** How many of an array's items the library shows. */
const MOST_ITEMS = 100;
const LISTS = ["Headers", "FormData", "URLSearchParams"];

type Fields = Record<string, unknown>;

/** Teaches the formatter the classes that `scope` has now. */
export function installFormats(scope: object, patches: Patches): void {
  const teach = (name: string, fieldsOf: (instance: never) => Fields): void => {
    const owner: unknown = Reflect.get(scope, name);
    if (typeof owner !== "function") return;
    const Shown = classNamed(name);
    patches.set(owner.prototype, CUSTOM_INSPECT, function (this: never): unknown {
      try {
        const { constructor } = Object.getPrototypeOf(this);
        const isSubclass = constructor.prototype !== owner.prototype && constructor.name !== "";
        if (!isSubclass) return Object.assign(new Shown(), fieldsOf(this));
        const shown = Object.assign(new (classNamed(constructor.name))(), fieldsOf(this));
        // Chromium gives every event an isTrusted of its own, and Node does not.
        for (const key of Object.keys(this).filter((key) => key !== "isTrusted")) {
          Object.defineProperty(shown, key, Object.getOwnPropertyDescriptor(this, key) as PropertyDescriptor);
        }
        return shown;
      } catch {
        // It inherits from the class without being an instance.
        return new Shown();
      }
    });
  };
  for (const [name, shown] of Object.entries(SHOWN)) {
    const keys = shown.split(" ").filter(Boolean);
    teach(name, (instance: Fields) => Object.fromEntries(keys.map((key) => [key, instance[key]])));
  }
  for (const name of LISTS) teach(name, entriesOf);
  // Whether a promise has settled cannot be known from JavaScript, and the library would always say "pending".
  patches.set(Promise.prototype, CUSTOM_INSPECT, () => "Promise {}");
  patches.set(Object.getPrototypeOf(Uint8Array.prototype), CUSTOM_INSPECT, formatTypedArray);
  patches.set(Error.prototype, CUSTOM_INSPECT, formatError);
  patches.set(DOMException.prototype, CUSTOM_INSPECT, formatError);
}

function classNamed(name: string): new () => object {
  return Object.defineProperty(class {}, "name", { value: name });
}

function entriesOf(list: Iterable<[string, unknown]>): Fields {
  const values = new Map<string, unknown[]>();
  for (const [key, value] of list) values.set(key, [...(values.get(key) ?? []), value]);
  return Object.fromEntries([...values].map(([key, all]) => [key, all.length === 1 ? all[0] : all]));
}

/** The library would list every index as a string before showing the first few, which takes seconds for a large chunk. */
function formatTypedArray(this: Uint8Array, depth: number | null): unknown {
  if (!ArrayBuffer.isView(this) || this.length <= MOST_ITEMS + 1) return this;
  const sample = MOST_ITEMS + 1;
  return inspect(this.subarray(0, sample), { depth })
    .replace(`(${sample})`, `(${this.length})`)
    .replace("1 more item", `${this.length - MOST_ITEMS} more items`);
}

/** Leaves out the stack, which differs between platforms and is mostly the engine's. */
function formatError(this: Error, depth: number | null): string {
  const heading = Error.prototype.toString.call(this);
  const hidden = ["cause", "errors"].filter((key) => Object.hasOwn(this, key));
  const keys = [...Object.keys(this), ...hidden].filter((key) => !["name", "message", "stack"].includes(key));
  const depthLeft = depth ?? 4;
  if (keys.length === 0 || depthLeft < 0) return heading;
  const fields = Object.fromEntries(keys.map((key) => [key, Reflect.get(this, key)]));
  return `${heading} ${inspect(fields, { depth: depthLeft })}`;
}
