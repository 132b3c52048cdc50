import { decodeText } from "../trace/file/text";

/** A program's text from the bytes of its file: UTF-8, UTF-16 or Windows-1252. Throws if they are not text. */
export function decodeProgram(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  if (text.includes("\0")) {
    throw new Error("it is not text in UTF-8, UTF-16 or Windows-1252. Save the program as plain text in UTF-8.");
  }
  refuseMixedEncodings(bytes, text);
  return normaliseText(text);
}

/** One stray byte would have a UTF-8 file read as Windows-1252, and all its other accents silently garbled. */
function refuseMixedEncodings(bytes: Uint8Array, text: string): void {
  const asUtf8 = new TextDecoder().decode(bytes);
  const isSingleByte = text.length === bytes.length;
  const [sound, stray] = [/[^\0-\x7f\ufffd]/g, /\ufffd/g].map((kind) => asUtf8.match(kind)?.length ?? 0);
  if (!isSingleByte || stray === 0 || sound < stray) return;
  const line = normaliseText(asUtf8.slice(0, asUtf8.indexOf("\ufffd"))).split("\n").length;
  throw new Error(`it is in UTF-8, but line ${line} has a byte from another encoding. Type that character again.`);
}

/** Drops a byte-order mark and DOS's end-of-file mark, and ends every line with a line feed. */
export function normaliseText(text: string): string {
  const lines = text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
  return lines.endsWith("\x1a") ? lines.slice(0, -1) : lines;
}
