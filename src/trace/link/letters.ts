import { fromBase64, toBase64 } from "../file/base64";

// Chat programs take _ and - for formatting, and leave punctuation at the end out of a link. So this is base64 with
// only letters and digits: Z escapes the rest, and whatever else gets into a link can be told from it.
const ESCAPES: Record<string, string> = { Z: "Z0", "+": "Z1", "/": "Z2", "=": "" };
const ESCAPED = "Z+/";
const END = "ZZ";

/** What wrapping, quoting and encoding a message put into a link. */
const INTRUSIONS = /%(25)*[\da-f]{2}|&(amp;)*(gt|shy|nbsp);|<wbr\s*\/?>|[^a-z\d]/gi;

export function toLetters(bytes: Uint8Array): string {
  return toBase64(bytes).replace(/[Z+/=]/g, (character) => ESCAPES[character]) + END;
}

export function withoutIntrusions(text: string): string {
  return text.replace(INTRUSIONS, "");
}

/** Whatever follows the end mark is ignored. */
export function fromLetters(letters: string): Uint8Array | "cut" | "damaged" {
  const end = letters.indexOf(END);
  if (end === -1) return "cut";
  const base64 = letters.slice(0, end).replace(/Z(.?)/g, (_, code: string) => ESCAPED[parseInt(code)] ?? "?");
  return fromBase64(base64) ?? "damaged";
}
