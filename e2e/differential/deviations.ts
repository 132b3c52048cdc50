import type { Difference } from "./realm";

interface Deviation {
  name: string;
  /** `did` tells whether the program has made one of these calls. */
  covers(key: string, engine: string, browser: string, did: (...names: string[]) => boolean): boolean;
}

/** Where Chromium is known to depart from the standards. docs/conformance.md lists the same. */
export const DEVIATIONS: Deviation[] = [
  {
    name: "a source's error reaches a consumer or put() as another error",
    covers: (key, engine, browser) =>
      / (consume|put)$/.test(key) && /^rejects/.test(engine) && /^rejects/.test(browser),
  },
  {
    name: "an empty body comes back from a cache as no body",
    covers: (key, engine, browser, did) => did("put") && /^body \d+ locked/.test(key) && browser === "undefined",
  },
  {
    name: "new Request(request) moves the body without a pipe, so other streams are locked and read",
    covers: (key, engine, browser, did) =>
      did("takeRequest") && (/ (locked|desiredSize)$/.test(key) || (did("tee") && / bodyUsed$/.test(key))),
  },
  {
    name: "clone() disturbs the old stream of a body in memory",
    covers: (key, engine, browser, did) => did("clone") && did("body") && / bodyUsed$/.test(key) && browser === "true",
  },
  {
    name: "cancelling one clone of a body in memory does not wait for the other",
    covers: (key, engine, browser, did) =>
      did("clone") &&
      ((/ cancel(Reader)?$/.test(key) && engine === "pending") ||
        (did("textStream") && did("cancel", "cancelReader") && / locked$/.test(key) && engine === "true")),
  },
  {
    name: "a body in memory is seen to be closed one read sooner or later",
    covers: (key, engine, browser, did) =>
      did("body", "textStream") &&
      ((/ reader.closed$/.test(key) && [engine, browser].sort().join() === "gives undefined,pending") ||
        // A BYOB read whose `min` is more than what is left fails only if the close came first.
        (/ (read|reader.closed)$/.test(key) &&
          engine === "rejects TypeError" &&
          /^gives (done|undefined)/.test(browser))),
  },
];

/** The listed deviation behind a difference, provided that some deviation covers every value in it. */
export function explain({ steps, values }: Difference): Deviation | undefined {
  const did = (...names: string[]) => steps.some(({ name }) => names.includes(name));
  const found = Object.entries(values).map(([key, [engine = "", browser = ""]]) =>
    DEVIATIONS.find(({ covers }) => covers(key, engine, browser, did)),
  );
  return found.every(Boolean) ? found[0] : undefined;
}
