import { deflate } from "pako";
import * as v from "valibot";
import { inflateAtMost } from "../file/inflate";
import { formatBytes } from "../format";
import { isRuleName, type RuleName } from "../rules";
import type { Position } from "../types";
import { CODE_PREFIX, SHARE_PREFIX } from "./address";
import { fromLetters, toLetters, withoutIntrusions } from "./letters";

export interface LinkContent {
  source: string;
  name?: string;
  rules: RuleName[];
  /** True if the sender removed the lines that completion adds, so that the link must not add them again. */
  asWritten?: true;
  /** The stress scenario to run under. */
  scenario?: string;
  /** Where the picture opens, paused. Without one it plays from the start. */
  position?: Position;
  /** True if `position` is from a version 1 link; see fromVersion1Position(). */
  isVersion1Position?: boolean;
}

const VERSION = 2;
/** Room for the longest program that runs, in any script. It bounds both the link and what the link unpacks to. */
export const LINK_LIMIT_BYTES = 8_000_000;
const LONGEST_NAME = 200;

const CUT = "This link is cut short: its end is missing. Copy the whole link again; it ends in “ZZ”.";
const DAMAGED = "This link is damaged: part of it was changed or lost on the way. Ask for the link again.";
const TOO_LARGE = `This link is too large: it holds more than the limit of ${formatBytes(LINK_LIMIT_BYTES)}.`;
const DAMAGED_CODE =
  "This link is damaged: its #code= part is cut short or not valid percent-encoding. " +
  "Copy the whole link again, or write it with encodeURIComponent(source).";

const payload = v.object({
  source: v.string(),
  name: v.optional(v.pipe(v.string(), v.maxLength(LONGEST_NAME))),
  rules: v.optional(v.array(v.string()), []),
  asWritten: v.optional(v.literal(true)),
  scenario: v.optional(v.string()),
  position: v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(0))),
});

/** The hash of a link, as docs/formats.md describes it. Throws if the program is too large for one. */
export function encodeLink({ source, name, rules, asWritten, scenario, position }: LinkContent): string {
  const fields = {
    source,
    name: name?.slice(-LONGEST_NAME),
    rules: rules.length > 0 ? rules : undefined,
    asWritten,
    scenario,
    position,
  };
  const bytes = new TextEncoder().encode(JSON.stringify(fields));
  const hash = bytes.length <= LINK_LIMIT_BYTES && `#share=v${VERSION}x${toLetters(deflate(bytes))}`;
  if (hash && hash.length <= LINK_LIMIT_BYTES) return hash;
  throw new Error(`The program is too large for a link, which holds ${formatBytes(LINK_LIMIT_BYTES)} at most.`);
}

/** Reads a `#share=` or `#code=` hash. Throws an Error whose message is for a person. */
export function decodeLink(hash: string): LinkContent {
  if (hash.length > LINK_LIMIT_BYTES) throw new Error(TOO_LARGE);
  if (CODE_PREFIX.test(hash)) return { source: decodeCode(hash.replace(CODE_PREFIX, "")), rules: [] };
  const { version, bytes } = unpack(withoutIntrusions(hash.replace(SHARE_PREFIX, "")));
  const { rules, ...rest } = readPayload(bytes);
  const age = version === 1 && rest.position !== undefined && { isVersion1Position: true };
  if (rules.every(isRuleName)) return { ...rest, ...age, rules: [...new Set(rules)] };
  const unknown = rules.find((rule) => !isRuleName(rule))?.slice(0, 60);
  throw new Error(`This link uses the rule “${unknown}”, which needs a newer Streamscope than this one.`);
}

function decodeCode(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch (cause) {
    throw new Error(DAMAGED_CODE, { cause });
  }
}

function unpack(text: string): { version: number; bytes: Uint8Array } {
  const [head, version] = /^v([1-9]\d{0,5})x/.exec(text) ?? [];
  if (!head) throw new Error(/^(v\d*)?$/.test(text) ? CUT : DAMAGED);
  if (Number(version) > VERSION) {
    throw new Error(`This link is of version ${version}, which needs a newer Streamscope than this one.`);
  }
  const packed = fromLetters(text.slice(head.length));
  if (packed === "cut") throw new Error(CUT);
  const bytes = packed === "damaged" ? packed : inflateAtMost(packed, LINK_LIMIT_BYTES);
  if (bytes === "damaged") throw new Error(DAMAGED);
  if (bytes === "too large") throw new Error(TOO_LARGE);
  return { version: Number(version), bytes };
}

function readPayload(bytes: Uint8Array): v.InferOutput<typeof payload> {
  try {
    return v.parse(payload, JSON.parse(new TextDecoder().decode(bytes)), { abortEarly: true });
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
}
