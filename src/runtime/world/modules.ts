import { format, inspect } from "node-inspect-extracted";
import { STREAM_CLASSES, withoutNodePrefix } from "../../instrument/sandbox-names";
import { explainImport } from "../advice";

type Exports = Record<string, unknown>;
type Chunks = AsyncIterable<BlobPart>;
/** Gives the reads of a stream the line of the call that is under way. */
type Pin = (chunks: Chunks) => Chunks;

/** The parts of Node's built-in modules that are web APIs by another name, or thin layers over them. */
const MODULES = new Map<string, (pin: Pin) => Exports>([
  ["stream/web", () => globals([...STREAM_CLASSES].join(" "))],
  ["stream/consumers", consumers],
  ["timers", () => globals("setTimeout setInterval clearTimeout clearInterval")],
  ["timers/promises", promisedTimers],
  ["perf_hooks", () => globals("performance")],
  ["buffer", () => globals("Blob File atob btoa")],
  ["url", () => globals("URL URLSearchParams")],
  ["util", () => ({ ...globals("TextEncoder TextDecoder"), format, inspect, promisify })],
]);

/** The modules of one run. */
export class Modules {
  readonly #loaded = new Map<string, object>();
  readonly #pin: Pin;

  constructor(pin: Pin) {
    this.#pin = pin;
  }

  /** Throws a TypeError that gives the way out, if there is no such module. */
  load(specifier: string): Exports {
    const name = withoutNodePrefix(specifier);
    const exports = this.#loaded.get(name) ?? MODULES.get(name)?.(this.#pin);
    if (!exports) throw new TypeError(explainImport(specifier));
    this.#loaded.set(name, exports);
    if (!Object.hasOwn(exports, "default")) Reflect.defineProperty(exports, "default", { value: exports });
    return exports as Exports;
  }

  /** Adds a module, or puts it in the place of the sandbox's own. */
  provide(specifier: string, exports: object): void {
    this.#loaded.set(withoutNodePrefix(specifier), exports);
  }

  /** Adds a module, or further exports to one that is there. */
  extend(name: string, exports: object): void {
    this.provide(name, MODULES.has(name) ? Object.assign(this.load(name), exports) : exports);
  }
}

function promisify(original: (...args: unknown[]) => unknown): (...args: unknown[]) => Promise<unknown> {
  if (original === globalThis.setTimeout) return promisedTimers().setTimeout as () => Promise<unknown>;
  return function (this: unknown, ...args) {
    return new Promise((resolve, reject) => {
      original.call(this, ...args, (error: unknown, value: unknown) => (error ? reject(error) : resolve(value)));
    });
  };
}

function globals(names: string): Exports {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, Reflect.get(globalThis, name)]));
}

function consumers(pin: Pin): Exports {
  async function blob(stream: Chunks): Promise<Blob> {
    const parts: BlobPart[] = [];
    for await (const chunk of pin(stream)) parts.push(chunk);
    return new Blob(parts);
  }
  async function text(stream: Chunks): Promise<string> {
    const decoder = new TextDecoder();
    let whole = "";
    for await (const chunk of pin(stream)) {
      whole += typeof chunk === "string" ? chunk : decoder.decode(chunk as BufferSource, { stream: true });
    }
    return whole + decoder.decode();
  }
  return {
    blob,
    text,
    json: async (stream: Chunks): Promise<unknown> => JSON.parse(await text(stream)),
    arrayBuffer: async (stream: Chunks) => (await blob(stream)).arrayBuffer(),
    bytes: async (stream: Chunks) => new Uint8Array(await (await blob(stream)).arrayBuffer()),
  };
}

interface TimerOptions {
  signal?: AbortSignal;
}

function promisedTimers(): Exports {
  const { setTimeout, clearTimeout } = globalThis;
  const wait = <T>(delay = 1, value?: T, { signal }: TimerOptions = {}): Promise<T | undefined> =>
    new Promise((resolve, reject) => {
      const onAbort = (): void => {
        clearTimeout(timer);
        const error = new Error("The operation was aborted", { cause: signal?.reason });
        reject(Object.assign(error, { name: "AbortError", code: "ABORT_ERR" }));
      };
      const timer = setTimeout(() => {
        signal?.removeEventListener("abort", onAbort);
        resolve(value);
      }, delay);
      if (signal?.aborted) onAbort();
      else signal?.addEventListener("abort", onAbort);
    });

  async function* setInterval<T>(delay = 1, value?: T, options?: TimerOptions): AsyncGenerator<T | undefined> {
    // Ticks keep their beat, and those that a slow consumer missed come at once.
    for (let due = performance.now() + delay; ; due += delay) {
      yield await wait(Math.max(0, due - performance.now()), value, options);
    }
  }

  return {
    setTimeout: wait,
    setInterval,
    setImmediate: (value?: unknown, options?: TimerOptions) => wait(0, value, options),
    scheduler: {
      wait: (delay?: number, options?: TimerOptions) => wait(delay, undefined, options),
      yield: () => wait(0),
    },
  };
}
