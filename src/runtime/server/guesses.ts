import type { Wish } from "../visits/plan";
import type { Handler } from "./handlers";
import { sampleBodyFor } from "./sample-body";

const MOST_VISITS = 6;

const TESTED_PATH = /(?:[=!]==?|\bcase|\.(?:startsWith|endsWith|includes)\(|\bpathname:)\s*["'`](\/[\w./:*-]*)["'`]/g;
const TESTED_METHOD = /([=!]==?|\bcase)\s*["'`](GET|POST|PUT|PATCH|DELETE)["'`]/gi;
const QUERY_NAME = /\b(?:searchParams|params|query)\.(?:get|has)\(\s*["'`]([\w-]+)["'`]/g;
const FIRST_PARAMETER = /^[^(=]*\(\s*\{?\s*([\w$]+)|^(?:async\s+)?([\w$]+)\s*=>/;

/**
 * Requests that show what a server does. A handler picks its requests by comparing with literals, so the paths and
 * methods come from its text, or from the rest of the program if it only passes the request on.
 */
export function guessRequests(handlers: Handler[], program: string): Wish[] {
  const wishes = handlers.flatMap((handler) => {
    const own = handler.callback === undefined ? "" : String(handler.callback);
    const name = FIRST_PARAMETER.exec(own)?.slice(1).join("") ?? "";
    const code = handlers.length === 1 && isPassedOn(name, own) ? program : own;
    const query = sampleQuery(code);
    return addressesOf(handler, code, name).map(({ method, path }): Wish => {
      const init = { method, ...(takesBody(method) && sampleBodyFor(code)) };
      return { url: path.replace(/:\w+/g, "1").replaceAll("*", "rivers") + query, init };
    });
  });
  const distinct = new Map(wishes.map((wish) => [`${wish.init?.method} ${wish.url}`, wish]));
  return [...distinct.values()].slice(0, MOST_VISITS);
}

export function takesBody(method: string): boolean {
  return ["POST", "PUT", "PATCH"].includes(method.toUpperCase());
}

function isPassedOn(name: string, code: string): boolean {
  const calls = code.slice(code.indexOf(name) + name.length).matchAll(/([\w$]+)\(\s*([\w$]+)\s*[,)]/g);
  return [...calls].some(([, callee, argument]) => argument === name && !["fetch", "Request"].includes(callee));
}

function addressesOf(handler: Handler, code: string, name: string): { method: string; path: string }[] {
  const tested = methodsTestedIn(code);
  const readsBody = new RegExp(
    `\\b(${name.replaceAll("$", "\\$")}|req|request)\\.(body|json|text|formData|arrayBuffer|blob|bytes)\\b`,
  );
  const usual = handler.method
    ? [handler.method]
    : tested.length > 0
      ? tested
      : [readsBody.test(code) ? "POST" : "GET"];
  if (handler.path) return usual.map((method) => ({ method, path: handler.path ?? "/" }));
  const lines = code.split("\n");
  const paths = lines.flatMap((line) => Array.from(line.matchAll(TESTED_PATH), ([, path]) => ({ path, line })));
  const wanted = paths.filter(({ path }) => path !== "/favicon.ico");
  if (wanted.length === 0) return usual.map((method) => ({ method, path: "/" }));
  // Where methods are tested beside paths, a path with no such test is for GET.
  const arePaired = !handler.method && wanted.some(({ line }) => methodsTestedIn(line).length > 0);
  return wanted.flatMap(({ path, line }) => {
    const methods = arePaired ? [methodsTestedIn(line).at(-1) ?? "GET"] : usual;
    return methods.map((method) => ({ method, path: path.length > 1 && path.endsWith("/") ? `${path}rivers` : path }));
  });
}

/** GET comes first. It is added where a handler singles out another method, and so may do something else for GET. */
function methodsTestedIn(code: string): string[] {
  const tests = Array.from(code.matchAll(TESTED_METHOD), ([, test, method]) => ({
    test,
    method: method.toUpperCase(),
  }));
  const hasOtherwise = tests.some(({ test, method }) => method === "GET" || test.startsWith("="));
  return [...new Set([...(hasOtherwise ? ["GET"] : []), ...tests.map(({ method }) => method)])];
}

function sampleQuery(code: string): string {
  const valueFor = (name: string): string =>
    /url|src|target/i.test(name)
      ? "https://cdn.example/notes.txt"
      : /^n$|count|limit|size|page|id$/i.test(name)
        ? "3"
        : "rivers";
  const names = new Set(Array.from(code.matchAll(QUERY_NAME), ([, name]) => name));
  return names.size === 0 ? "" : `?${new URLSearchParams([...names].map((name) => [name, valueFor(name)]))}`;
}
