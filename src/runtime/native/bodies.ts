import { BASE_URL } from "../world/location";
import type { Patches } from "../../engine/patches";
import type { Natives } from "./natives";
import type { Pacer } from "./pacer";
import { wrapGetter, aroundMethod } from "./wrap";

const CONSUMERS = ["arrayBuffer", "blob", "bytes", "formData", "json", "text"];
const SHORT_BODY = 1024;
/** Calls that show that chunks are still on the move. */
const MOVES: Record<string, string[]> = {
  ReadableStream: ["cancel", "pipeTo", "pipeThrough", "tee"],
  ReadableStreamDefaultReader: ["read", "cancel"],
  ReadableStreamBYOBReader: ["read", "cancel"],
  ReadableStreamBYOBRequest: ["respond", "respondWithNewView"],
  ReadableStreamDefaultController: ["enqueue", "close", "error"],
  ReadableByteStreamController: ["enqueue", "close", "error"],
  TransformStreamDefaultController: ["enqueue", "terminate", "error"],
  WritableStreamDefaultWriter: ["write", "close", "abort"],
};
/** What the browser sets on its own objects, and no constructor can. */
const FIELDS = {
  Response: ["url", "type", "redirected", "status", "statusText", "ok"],
  Request: ["mode", "destination", "referrer"],
};

/** How an object from the network, a cache or a page differs from a constructed one. */
export interface Disguise extends Record<string, unknown> {
  /** Why its download failed, once it has. */
  failure?: { reason: unknown };
}

/** The native Request and Response, changed only so far as the simulated world needs. */
export class NativeBodies {
  readonly Request: typeof Request;
  readonly Response: typeof Response;
  readonly #natives: Natives;
  readonly #pacer: Pacer;
  /** Those whose body was given as a stream, so that reading it may wait on the program. */
  readonly #streamed = new WeakSet<object>();
  /** What each long body was made from, if not from a stream. */
  readonly #contents = new WeakMap<object, BodyInit>();
  readonly #fields = new WeakMap<object, Disguise>();
  readonly #consumers: Map<string, () => Promise<unknown>>;
  readonly #immutable = new WeakSet<object>();

  constructor(natives: Natives, pacer: Pacer, patches: Patches) {
    this.#natives = natives;
    this.#pacer = pacer;
    this.#consumers = new Map(CONSUMERS.map((name) => [name, Reflect.get(natives.Response.prototype, name)]));
    this.Request = new Proxy(natives.Request, {
      construct: (native, args, newTarget) => {
        const [input, init] = args;
        const copies = input instanceof native;
        if (args.length > 0 && !copies) args[0] = absolute(input);
        const request = Reflect.construct(native, args, newTarget);
        if (copies && init?.body == null) this.#shareBody(input, request);
        // Where a request has no `body`, a stream becomes a string.
        return this.#made(request, "body" in native.prototype ? init?.body : undefined);
      },
    });
    this.Response = new Proxy(natives.Response, {
      construct: (native, args, newTarget) => this.#made(Reflect.construct(native, args, newTarget), args[0]),
    });
    aroundMethod(patches, natives.Response, "redirect", (proceed, _, args) =>
      proceed(args.map((value, index) => (index === 0 ? absolute(value) : value))),
    );
    aroundMethod(patches, natives.Response, "json", (proceed) => this.#made(proceed() as Response, undefined));
    for (const name of ["Request", "Response"] as const) this.#adapt(name, patches);
    for (const method of ["append", "delete", "set"]) {
      aroundMethod<Headers>(patches, natives.Headers.prototype, method, (proceed, headers, args) =>
        // The browser then refuses in its own words.
        this.#immutable.has(headers)
          ? Reflect.get(headers, method).apply(natives.Response.error().headers, args)
          : proceed(),
      );
    }
    this.#watchMoves(patches);
  }

  isStreamed(message: Request | Response): boolean {
    return this.#streamed.has(message);
  }

  /** Makes an object look as one from the network, a cache or a page does. */
  disguise<T extends Request | Response>(message: T, fields: Disguise): T {
    this.#fields.set(message, fields);
    this.#immutable.add(message.headers);
    return message;
  }

  #made<T extends object>(message: T, body: unknown): T {
    if (body instanceof this.#natives.ReadableStream) this.#streamed.add(message);
    if (isLong(body)) this.#contents.set(message, body);
    this.#pacer.expectWork(body instanceof Blob || body instanceof FormData);
    return message;
  }

  #shareBody(original: object, copy: object): void {
    const content = this.#contents.get(original);
    if (content) this.#contents.set(copy, content);
    if (this.#streamed.has(original)) this.#streamed.add(copy);
  }

  #adapt(name: "Request" | "Response", patches: Patches): void {
    const { prototype } = this.#natives[name];
    patches.set(prototype, "constructor", this[name]);
    for (const key of FIELDS[name]) wrapGetter(patches, prototype, key, (self) => this.#fields.get(self)?.[key]);
    const expose = (message: object): void => {
      const content = this.#contents.get(message);
      if (content) this.#pacer.expectLongRead(message as Request | Response, content);
    };
    wrapGetter(patches, prototype, "body", expose);
    aroundMethod<object>(patches, prototype, "textStream", (proceed, message) => {
      expose(message);
      return proceed();
    });
    aroundMethod<Request | Response>(patches, prototype, "clone", (proceed, original) => {
      const copy = proceed() as Request | Response;
      const fields = this.#fields.get(original);
      this.#shareBody(original, copy);
      return fields ? this.disguise(copy, fields) : copy;
    });
    for (const consumer of CONSUMERS) {
      aroundMethod<Request | Response>(patches, prototype, consumer, (proceed, message) => {
        if (!(message instanceof this.#natives[name]) || message.bodyUsed) return proceed();
        const stream = this.isStreamed(message) && message.body;
        if (stream && !stream.locked) return this.#consumeStream(message, stream, consumer);
        const work = proceed() as Promise<unknown>;
        // A refusal, or a read of no body, takes no task.
        return message.bodyUsed ? this.#pacer.hold(work.then(onVirtualClock)) : work;
      });
    }
  }

  /**
   * A native consumer cannot be asked whether it waits for the program or for itself. So the stream is read first, on
   * the virtual clock, and the consumer then gets the same chunks and the same end, with nothing left to wait for.
   */
  async #consumeStream(message: Request | Response, stream: ReadableStream, consumer: string): Promise<unknown> {
    const { Response, ReadableStream } = this.#natives;
    const again = new Response(new ReadableStream(await readToRepeat(stream)), { headers: message.headers });
    try {
      const work = Promise.resolve(this.#consumers.get(consumer)?.call(again));
      return await this.#pacer.hold(work.then(onVirtualClock));
    } catch (error) {
      // A browser passes on why its own download failed, as by an abort, but may not do so for a script's stream.
      const failure = this.#fields.get(message)?.failure;
      throw failure ? failure.reason : error;
    }
  }

  #watchMoves(patches: Patches): void {
    const { classes, ReadableStream } = this.#natives;
    const stirring = (proceed: () => unknown): unknown => {
      this.#pacer.stir();
      return proceed();
    };
    for (const [name, methods] of Object.entries(MOVES)) {
      for (const method of methods) aroundMethod(patches, classes[name]?.prototype, method, stirring);
    }
    const iterator: unknown = Reflect.get(ReadableStream.prototype, "values")?.call(new ReadableStream());
    if (iterator) aroundMethod(patches, Object.getPrototypeOf(iterator), "next", stirring);
  }
}

/** Reads as far as a consumer would, and gives a source that does the same again at once. */
async function readToRepeat(stream: ReadableStream): Promise<UnderlyingDefaultSource> {
  const reader = stream.getReader();
  const chunks: unknown[] = [];
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      const isBytes = next.value instanceof Uint8Array;
      // The source may use its buffer again.
      chunks.push(isBytes && next.value.length > 0 ? next.value.slice() : next.value);
      if (!isBytes) break;
    }
  } catch (error) {
    return { start: (controller) => controller.error(error) };
  }
  return {
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  };
}

/** Whether a browser may give a body in several chunks. */
function isLong(body: unknown): body is BodyInit {
  if (typeof body === "string") return body.length > SHORT_BODY;
  if (body instanceof ArrayBuffer || ArrayBuffer.isView(body)) return body.byteLength > SHORT_BODY;
  return body instanceof Blob || body instanceof FormData;
}

/** A browser dates the files of a parsed form by the real clock. */
function onVirtualClock(result: unknown): unknown {
  for (const entry of result instanceof FormData ? result.values() : []) {
    if (entry instanceof File) Object.defineProperty(entry, "lastModified", { value: Date.now() });
  }
  return result;
}

/** The worker's own address is a blob: URL, against which nothing resolves. */
function absolute(url: unknown): string {
  const text = `${url as string}`;
  return URL.canParse(text, BASE_URL) ? new URL(text, BASE_URL).href : text;
}
