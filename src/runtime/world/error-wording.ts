import type { Patches } from "../../engine/patches";

type Method = (this: never, ...args: never[]) => unknown;

/** Gives the platform's errors that stream code often prints one wording, which is Chromium's where it has one. */
export function rewordPlatformErrors(scope: typeof globalThis, patches: Patches): void {
  const around = <T extends object>(owner: T, key: keyof T, traps: ProxyHandler<Method>): void =>
    patches.set(owner, key, new Proxy(owner[key] as Method, traps));

  const withReason: ProxyHandler<Method> = {
    apply: (abort, self, [reason = new DOMException("signal is aborted without reason", "AbortError")]) =>
      Reflect.apply(abort, self, [reason]),
  };
  around(AbortController.prototype, "abort", withReason);
  around(AbortSignal, "abort", withReason);

  around(JSON, "parse", { apply: rewording(Reflect.apply, withLineAndColumn) });
  around(TextDecoder.prototype, "decode", { apply: rewording(Reflect.apply, decodingError) });
  around(scope, "URL", { construct: rewording(Reflect.construct, urlError) });
  patches.set(URL.prototype, "constructor", scope.URL);
}

function rewording<A extends unknown[], R>(
  act: (...args: A) => R,
  reword: (error: Error, args: unknown[]) => Error,
): (...args: A) => R {
  return (...args) => {
    try {
      return act(...args);
    } catch (error) {
      throw error instanceof Error ? reword(error, args.find(Array.isArray) ?? []) : error;
    }
  };
}

function withLineAndColumn(error: Error, [text]: unknown[]): Error {
  const position = error instanceof SyntaxError && / JSON at position (\d+)$/.exec(error.message)?.[1];
  if (!position || typeof text !== "string") return error;
  const lines = text.slice(0, Number(position)).split(/\r\n?|\n/);
  error.message += ` (line ${lines.length} column ${lines[lines.length - 1].length + 1})`;
  return error;
}

function decodingError(error: Error, [input]: unknown[]): Error {
  if (!(error instanceof TypeError)) return error;
  const isBytes = input === undefined || ArrayBuffer.isView(input) || input instanceof ArrayBuffer;
  const cause = isBytes ? "The encoded data was not valid." : "parameter 1 is not of type 'ArrayBuffer'.";
  return new TypeError(`Failed to execute 'decode' on 'TextDecoder': ${cause}`);
}

function urlError(error: Error): Error {
  return error instanceof TypeError ? new TypeError("Failed to construct 'URL': Invalid URL") : error;
}
