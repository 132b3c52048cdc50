/** One function of the program's that answers requests, whichever runtime it was written for. */
export interface Handler {
  /** The program's own function, or for a fixed response nothing. */
  callback?: unknown;
  /** Left out if it takes every method. */
  method?: string;
  /** A path in which `:name` and `*` stand for any text. Left out if it takes every path. */
  path?: string;
  /** True if its runtime may stop it once it has answered, as a service worker may be stopped. */
  mayBeStopped?: boolean;
  call(request: Request, context: CallContext): unknown;
}

export interface CallContext {
  waitUntil(work: unknown): void;
  /** What the path has in the places of the handler's `:name`s. */
  params: Record<string, string>;
}

type Callable = (...args: unknown[]) => unknown;

export const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];

export function isCallable(value: unknown): value is Callable {
  return typeof value === "function";
}

/** `export default { fetch }`, as for Cloudflare Workers, and exported `GET`, `POST` and the like, as for Next.js. */
export function exportedHandlers(exports: ReadonlyMap<string, () => unknown>, env: object): Handler[] {
  const valueOf = (name: string): unknown => {
    try {
      return exports.get(name)?.();
    } catch {
      // The program has not reached that line yet.
      return undefined;
    }
  };
  const byMethod = METHODS.flatMap((method): Handler[] => {
    const callback = valueOf(method);
    return isCallable(callback) ? [{ callback, method, call: (request) => callRoute(callback, request) }] : [];
  });
  const owner = valueOf("default");
  const callback: unknown = Object(owner).fetch;
  if (!isCallable(callback)) return byMethod;
  const call: Handler["call"] = (request, { waitUntil }) =>
    callback.call(owner, request, env, { waitUntil, passThroughOnException() {}, props: {} });
  return [...byMethod, { callback, call, mayBeStopped: true }];
}

/** Next.js gives a promise of the parameters and once gave the object. SvelteKit and Astro give the request as a field. */
function callRoute(callback: Callable, request: Request): unknown {
  const params = sampleParameters(String(callback));
  const extras = { nextUrl: new URL(request.url), request, params };
  for (const [key, value] of Object.entries(extras)) Object.defineProperty(request, key, { value });
  return callback(request, { params: Object.assign(Promise.resolve(params), params) });
}

/** A route's parameters are named by its file's path, which a pasted handler lacks, so they come from its text. */
function sampleParameters(code: string): Record<string, string | string[]> {
  const taken = code.matchAll(/\bparams\)?\.([\w$]+)|\{([^{}=]*)\}\s*=\s*(?:await\s+)?(?:[\w$]+\.)?params\b/g);
  const names = [...taken].flatMap(([, name, pattern]) => name ?? pattern.match(/[\w$]+/g) ?? []);
  const sampleFor = (name: string): string | string[] => {
    // A segment such as `[...slug]` gives a list.
    if (["join", "map"].some((method) => code.includes(`${name}.${method}(`))) return ["rivers", "nile"];
    return /id$/i.test(name) ? "1" : "rivers";
  };
  return Object.fromEntries(
    ["id", "slug", ...names].filter((name) => name !== "then").map((name) => [name, sampleFor(name)]),
  );
}

/** What the path has for each `:name` of the pattern, or nothing if it does not fit. */
export function matchPath(pattern: string | undefined, path: string): Record<string, string> | undefined {
  if (pattern === undefined) return {};
  const source = pattern.replace(/:([a-z]\w*)|\*|[^\w]/gi, (part, name?: string) =>
    name ? `(?<${name}>[^/]+)` : part === "*" ? ".*" : `\\${part}`,
  );
  const match = new RegExp(`^${source}$`).exec(path);
  return match ? { ...match.groups } : undefined;
}
