import { isCallable, METHODS, type Handler } from "./handlers";

/** What Deno.serve() and Bun.serve() need of the server that they start. */
export interface Listening {
  /** Returns what stops the handlers. */
  listen(handlers: Handler[], port: number): () => void;
  /** Resolves once the client has made its visits, which this begins. */
  served(): Promise<void>;
}

const HOSTNAME = "localhost";

/** `Deno` and `Bun`, with serve() alone, for a program that calls it. Other programs may test that neither exists. */
export function serverGlobals(source: string, server: Listening): object {
  return {
    ...(/\bDeno\s*\.\s*serve\b/.test(source) && { Deno: { serve: denoServe.bind(undefined, server) } }),
    ...(/\bBun\s*\.\s*serve\b/.test(source) && { Bun: { serve: bunServe.bind(undefined, server) } }),
  };
}

/** https://docs.deno.com/api/deno/~/Deno.serve */
function denoServe(server: Listening, first: unknown, second: unknown): object {
  const options = Object(isCallable(first) ? second : first);
  const callback = [first, second, options.handler].find(isCallable);
  if (!callback) throw new TypeError("Deno.serve() needs a handler: a function from a Request to a Response.");
  const addr = { transport: "tcp", hostname: HOSTNAME, port: options.port || 8000 };
  const info = { remoteAddr: { ...addr, hostname: "127.0.0.1", port: 50_000 } };
  const call = (request: Request): unknown => callback(request, info);
  const stop = server.listen([{ callback, call: catching(call, options.onError) }], addr.port);
  options.signal?.addEventListener("abort", stop);
  options.onListen?.(addr);
  return {
    addr,
    get finished() {
      return server.served();
    },
    shutdown: async () => stop(),
    ref() {},
    unref() {},
  };
}

/** https://bun.com/docs/api/http */
function bunServe(server: Listening, given: unknown): object {
  const options = Object(given);
  const port: number = options.port || 3000;
  const running = {
    port,
    hostname: HOSTNAME,
    url: new URL(`http://${HOSTNAME}:${port}/`),
    stop: async () => stop(),
    timeout() {},
    requestIP: () => ({ address: "127.0.0.1", family: "IPv4", port: 50_000 }),
    upgrade: () => false,
  };
  const handlerOf = (answer: unknown, where: Pick<Handler, "method" | "path">): Handler => {
    if (!isCallable(answer)) return { ...where, call: () => (answer as Response).clone() };
    const call: Handler["call"] = (request, { params }) =>
      answer.call(running, Object.defineProperty(request, "params", { value: params }), running);
    return { ...where, callback: answer, call: catching(call, options.error) };
  };
  const handlers = Object.entries<unknown>(options.routes ?? {}).flatMap(([path, route]) => {
    const methods = METHODS.filter((method) => method in Object(route));
    if (methods.length === 0) return [handlerOf(route, { path })];
    return methods.map((method) => handlerOf(Object(route)[method], { method, path }));
  });
  if (isCallable(options.fetch)) handlers.push(handlerOf(options.fetch, {}));
  if (handlers.length === 0) throw new TypeError("Bun.serve() needs a fetch() function, or routes.");
  const stop = server.listen(handlers, port);
  return running;
}

/** The server's own error handler, if it has one, answers in the place of a handler that throws. */
function catching(call: Handler["call"], onError: unknown): Handler["call"] {
  if (!isCallable(onError)) return call;
  return (request, context) => new Promise((resolve) => resolve(call(request, context))).catch(onError);
}
