import { createRequire } from "node:module";
import type { BrowserName, CompatData, Identifier, SimpleSupportStatement } from "@mdn/browser-compat-data";
import type { SupportNote } from "../schema.ts";
import { inlineToHtml } from "./markdown.ts";

const BROWSERS: BrowserName[] = ["chrome", "edge", "firefox", "safari"];
const UNRELEASED = ["beta", "nightly", "planned"];

/** The features that not every browser has always had: how to spot each in a program, and its key in MDN's data. */
const FEATURES = [
  { name: "`textStream()`", pattern: /\.textStream\(/, key: "Response.textStream" },
  { name: "`ReadableStream.from()`", pattern: /ReadableStream\.from\(/, key: "ReadableStream.from_static" },
  { name: "`for await` over a stream", pattern: /for await/, key: "ReadableStream.@@asyncIterator" },
  {
    name: "A stream as the body of a request",
    pattern: /\bduplex:/,
    key: "fetch.options_parameter.body.accepts_readablestream",
  },
  { name: "`request.body`", pattern: /\brequest\.body\b/, key: "Request.body" },
  { name: "A byte stream", pattern: /type: "bytes"/, key: "ReadableByteStreamController" },
  { name: "A BYOB reader", pattern: /mode: "byob"/, key: "ReadableStreamBYOBReader" },
  { name: "`bytes()`", pattern: /\.bytes\(\)/, key: "Response.bytes" },
  { name: "`CompressionStream`", pattern: /\bCompressionStream\b/, key: "CompressionStream" },
  { name: "`DecompressionStream`", pattern: /\bDecompressionStream\b/, key: "DecompressionStream" },
  { name: "`AbortSignal.timeout()`", pattern: /AbortSignal\.timeout\(/, key: "AbortSignal.timeout_static" },
  { name: "`AbortSignal.any()`", pattern: /AbortSignal\.any\(/, key: "AbortSignal.any_static" },
];

/** A note for each feature in `source` that the current release of a major browser lacks. */
export function supportNotes(source: string, data: CompatData = mdnData()): SupportNote[] {
  return FEATURES.filter(({ pattern }) => pattern.test(source)).flatMap(({ name, key }) => {
    const path = key.split(".");
    const compat = path.reduce<Identifier | undefined>((parent, part) => parent?.[part], data.api)?.__compat;
    if (!compat) throw new Error(`@mdn/browser-compat-data has no entry api.${key}.`);
    const lacking = BROWSERS.filter(
      (browser) => ![compat.support[browser] ?? []].flat().some((each) => isShipped(each, browser, data)),
    ).map((browser) => data.browsers[browser].name);
    if (lacking.length === 0) return [];
    const browsers = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(lacking);
    return {
      text: inlineToHtml(`${name} does not work in ${browsers} yet.`),
      url: compat.mdn_url ?? data.api[path[0]].__compat?.mdn_url ?? "https://developer.mozilla.org/docs/Web/API",
    };
  });
}

function isShipped(statement: SimpleSupportStatement, browser: BrowserName, data: CompatData): boolean {
  const { version_added: version, version_removed, flags, prefix, alternative_name } = statement;
  if (!version || version_removed || flags || prefix || alternative_name) return false;
  const release = data.browsers[browser].releases[version.replace("≤", "")];
  return release !== undefined && !UNRELEASED.includes(release.status);
}

/** The data is many megabytes of JSON, which `require` reads faster than a bundler does. */
function mdnData(): CompatData {
  return createRequire(import.meta.url)("@mdn/browser-compat-data");
}
