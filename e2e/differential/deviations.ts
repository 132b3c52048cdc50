import type { Difference } from "./realm";

interface Deviation {
  name: string;
  covers(key: string, engine: string, browser: string, context: Context): boolean;
}

interface Context {
  /** How many of these calls the program has made. */
  did(...names: string[]): number;
  /** Whether a value of this kind differs too, with the browser showing this. */
  alsoDiffers(key: RegExp, browser: string): boolean;
}

/** Where Chromium is known to depart from the standards. docs/conformance.md lists the same. */
const DEVIATIONS: Deviation[] = [
  {
    name: "a source's error reaches a consumer or put() as another error",
    covers: (key, engine, browser) =>
      / (consume|put)$/.test(key) && /^rejects/.test(engine) && /^rejects/.test(browser),
  },
  {
    name: "an empty body comes back from a cache as no body",
    covers: (key, engine, browser, { did }) => did("put") && /^body \d+ locked/.test(key) && browser === "undefined",
  },
  {
    name: "new Request(request) moves the body without a pipe, so other streams are locked and read",
    covers: (key, engine, browser, { did }) =>
      did("takeRequest") &&
      (/ (locked|desiredSize)$/.test(key) ||
        (/ bodyUsed$/.test(key) && (did("tee") || did("source", "byteSource", "body")))),
  },
  {
    name: "clone() disturbs the old stream of a body in memory",
    covers: (key, engine, browser, { did }) =>
      did("clone") && did("body") && / bodyUsed$/.test(key) && browser === "true",
  },
  {
    name: "cancelling one clone of a body in memory does not wait for the other",
    covers: (key, engine, browser, { did }) =>
      did("clone") &&
      ((/ cancel(Reader)?$/.test(key) && engine === "pending") ||
        (did("textStream") && did("cancel", "cancelReader") && / locked$/.test(key) && engine === "true")),
  },
  {
    name: "a body in memory is seen to be closed one read sooner or later",
    covers: (key, engine, browser, { did }) =>
      did("body", "textStream") &&
      ((/ reader.closed$/.test(key) && [engine, browser].sort().join() === "gives undefined,pending") ||
        // A BYOB read whose `min` is more than what is left fails only if the close came first.
        (/ (read|reader.closed)$/.test(key) &&
          engine === "rejects TypeError" &&
          /^gives (done|undefined)/.test(browser))),
  },
  {
    name: "of three or more calls of an async iterator that overlap, one can be passed over",
    covers: (key, engine, browser, { did, alsoDiffers }) => did("next") >= 3 && alsoDiffers(/ next$/, "pending"),
  },
];

/** The listed deviation behind a difference, provided that some deviation covers every value in it. */
export function explain({ steps, values }: Difference): Deviation | undefined {
  const entries = Object.entries(values);
  const context: Context = {
    did: (...names) => steps.filter(({ name }) => names.includes(name)).length,
    alsoDiffers: (pattern, shown) => entries.some(([key, [, browser]]) => pattern.test(key) && browser === shown),
  };
  const found = entries.map(([key, [engine = "", browser = ""]]) =>
    DEVIATIONS.find(({ covers }) => covers(key, engine, browser, context)),
  );
  return found.every(Boolean) ? found[0] : undefined;
}
