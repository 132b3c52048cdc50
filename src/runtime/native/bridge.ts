import { engineClasses } from "../../engine";
import type { Redirect } from "../../engine/fetch/redirect";
import { isBodyless } from "../../engine/fetch/empty-body";
import { responses } from "../../engine/fetch/response";
import { relayedSource } from "../../engine/streams/relay";
import type { Disguise, NativeBodies } from "./bodies";
import type { Natives } from "./natives";

/** The engine's classes have the standard's shape, so the platform's types describe them too. */
export const engine = engineClasses as unknown as Pick<typeof globalThis, "ReadableStream" | "Request" | "Response">;

/** One of the engine's objects that stands for a native one. */
export interface Loan<T> {
  value: T;
  /** Call it once the engine has had its chance to take the body, so that the native one is used up at once too. */
  settle(): void;
  /** The same, for one that the engine has locked and will read later. */
  begin(): void;
}

/**
 * Carries requests and responses between the browser's classes and the engine's. The program sees only the browser's,
 * while the engine does what the sandbox does not let the browser do: fetching, caching and being a page.
 */
export class Bridge {
  readonly #natives: Natives;
  readonly #bodies: NativeBodies;
  readonly #hiddenRedirects = new WeakMap<Response, Redirect | undefined>();

  constructor(natives: Natives, bodies: NativeBodies) {
    this.#natives = natives;
    this.#bodies = bodies;
  }

  /** Uses up the request's body. */
  async requestToSend(request: Request): Promise<Request> {
    const { url, method, headers, signal, redirect, mode, credentials } = request;
    const init = { method, headers: [...headers], signal, redirect, mode, credentials, duplex: "half" };
    if (isBodyless(request)) return new engine.Request(url, init);
    const streamed = request.body && this.#bodies.isStreamed(request);
    const body = streamed ? lendStream(request.body).stream : await request.arrayBuffer();
    return new engine.Request(url, { ...init, body });
  }

  /** A cache never reads the body of a key. */
  keyFor({ url, method, headers }: Request): Request {
    return new engine.Request(url, { method, headers: [...headers] });
  }

  lendResponse(native: Response): Loan<Response> {
    const { body, url, type, redirected, status, statusText } = native;
    const hiddenRedirect = this.#hiddenRedirects.get(native);
    const lent = body && lendStream(body);
    const response = new engine.Response(lent?.stream, { headers: [...native.headers] });
    Object.assign(responses.self(response).fields, { url, type, redirected, status, statusText, hiddenRedirect });
    const unusable = native.bodyUsed || body?.locked;
    if (native.bodyUsed) void lent?.stream.cancel();
    else if (unusable) lent?.stream.getReader();
    return {
      value: response,
      settle: () => void (!unusable && response.bodyUsed && lent?.begin()),
      begin: () => lent?.begin(),
    };
  }

  nativeRequest({ url, method, headers }: Request): Request {
    return this.#bodies.disguise(new this.#bodies.Request(url, { method, headers: [...headers] }), {});
  }

  nativeResponse(response: Response): Response {
    const { body, headers, url, type, redirected, status, statusText, ok } = response;
    const fields: Disguise = { url, type, redirected, status, statusText, ok };
    const stream = body && this.nativeStream(body, (reason) => (fields.failure = { reason }));
    const native = this.#bodies.disguise(new this.#bodies.Response(stream, { headers: [...headers] }), fields);
    this.#hiddenRedirects.set(native, responses.self(response).fields.hiddenRedirect);
    return native;
  }

  /** A native byte stream that asks for each chunk only when it is itself asked. */
  nativeStream(source: ReadableStream<Uint8Array<ArrayBuffer>>, onFailure?: (reason: unknown) => void): ReadableStream {
    const reader = source.getReader();
    const cancel = (reason: unknown): Promise<void> => reader.cancel(reason);
    return new this.#natives.ReadableStream(relayedSource({ supply: reader, bytes: true, cancel, onError: onFailure }));
  }
}

/** An engine stream that leaves the native one alone until `begin()` or its first read. */
function lendStream(native: ReadableStream): { stream: ReadableStream; begin(): void } {
  let reader: ReadableStreamDefaultReader | undefined;
  let next: Promise<ReadableStreamReadResult<unknown>> | undefined;
  const begin = (): NonNullable<typeof next> => (next ??= (reader ??= native.getReader()).read());
  const source: UnderlyingDefaultSource = {
    async pull(controller) {
      const { done, value } = await begin();
      next = undefined;
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: (reason) => reader?.cancel(reason),
  };
  return { stream: new engine.ReadableStream(source, { highWaterMark: 0 }), begin: () => void begin().catch(() => {}) };
}
