import { decodeUtf8KeepingBom, isomorphicDecode, isomorphicEncode } from "../codecs/utf8";
import type { Bytes } from "../webidl/buffers";
import type { HeaderList } from "./header-list";
import { extractMimeType } from "./mime-type";

const CRLF = "\r\n";
/** A value is a quoted string; or in quotes with no escapes, as browsers write one that ends in a backslash; or bare. */
const PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"(?=\s*(?:;|$))|"([^"]*)"|([^;\s]*))/g;

/**
 * multipart/form-data encoding algorithm:
 * https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#multipart/form-data-encoding-algorithm
 */
export function encodeMultipart(form: FormData): { blob: Blob; type: string } {
  const random = Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, "0"));
  const boundary = `----formdata-${random.join("")}`;
  const parts: BlobPart[] = [];
  for (const [name, value] of form) {
    const head = `--${boundary}${CRLF}Content-Disposition: form-data; name="${escapeName(withCrlf(name))}"`;
    if (typeof value === "string") {
      parts.push(head + CRLF + CRLF + withCrlf(value) + CRLF);
    } else {
      const type = value.type || "application/octet-stream";
      parts.push(
        `${head}; filename="${escapeName(value.name)}"${CRLF}Content-Type: ${type}${CRLF}${CRLF}`,
        value,
        CRLF,
      );
    }
  }
  parts.push(`--${boundary}--${CRLF}`);
  return { blob: new Blob(parts), type: `multipart/form-data; boundary=${boundary}` };
}

/** formData(): https://fetch.spec.whatwg.org/#dom-body-formdata */
export function parseFormData(bytes: Bytes, headers: HeaderList): FormData {
  const type = extractMimeType(headers);
  const form = new FormData();
  if (type?.essence === "application/x-www-form-urlencoded") {
    // URLSearchParams would drop a leading "?", which is part of the first name here.
    for (const [name, value] of new URLSearchParams(`&${decodeUtf8KeepingBom(bytes)}`)) form.append(name, value);
  } else if (type?.essence === "multipart/form-data") {
    for (const part of splitParts(bytes, type.parameters.get("boundary"))) appendPart(form, part);
  } else {
    throw new TypeError(
      "formData(): the Content-Type must be multipart/form-data or application/x-www-form-urlencoded.",
    );
  }
  return form;
}

function splitParts(bytes: Bytes, boundary: string | undefined): string[] {
  if (!boundary) throw malformed("its Content-Type has no boundary");
  const [, ...parts] = (CRLF + isomorphicDecode(bytes)).split(`${CRLF}--${boundary}`);
  const end = parts.findIndex((part) => /^--[ \t]*(\r\n|$)/.test(part));
  if (end === -1) throw malformed("it has no closing boundary");
  return parts.slice(0, end);
}

function appendPart(form: FormData, part: string): void {
  const blank = part.indexOf(CRLF + CRLF);
  const [padding, ...lines] = part.slice(0, blank).split(CRLF);
  if (blank === -1 || padding.trim() !== "") throw malformed("a part has no headers");
  const header = (name: string): string | undefined =>
    lines
      .find((line) => line.toLowerCase().startsWith(`${name}:`))
      ?.slice(name.length + 1)
      .trim();
  const disposition = header("content-disposition") ?? "";
  const parameters = new Map<string, string>();
  for (const [, key, escaped, quoted, bare] of disposition.matchAll(PARAMETER)) {
    const value = escaped?.replace(/\\(["\\])/g, "$1") ?? quoted ?? bare;
    parameters.set(key.toLowerCase(), decodeUtf8KeepingBom(isomorphicEncode(value)));
  }
  const name = parameters.get("name");
  if (!/^form-data\b/i.test(disposition) || name === undefined) throw malformed("a part has no name");
  const content = isomorphicEncode(part.slice(blank + 2 * CRLF.length));
  const filename = parameters.get("filename");
  if (filename === undefined) form.append(name, decodeUtf8KeepingBom(content));
  else form.append(name, new File([content], filename, { type: header("content-type") ?? "text/plain" }));
}

function malformed(why: string): TypeError {
  return new TypeError(`formData(): the body is not multipart/form-data, since ${why}.`);
}

function withCrlf(text: string): string {
  return text.replace(/\r\n|\r|\n/g, CRLF);
}

function escapeName(name: string): string {
  return name.replace(/[\r\n"]/g, encodeURIComponent);
}
