import { decodeText } from "../trace/file/text";

/** A program's text from the bytes of its file: UTF-8, UTF-16 or Windows-1252. Throws if they are not text. */
export function decodeProgram(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  if (text.includes("\0")) {
    throw new Error("it is not text in UTF-8, UTF-16 or Windows-1252. Save the program as plain text in UTF-8.");
  }
  return normaliseText(text);
}

/** Drops a byte-order mark and DOS's end-of-file mark, and ends every line with a line feed. */
export function normaliseText(text: string): string {
  const lines = text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
  return lines.endsWith("\x1a") ? lines.slice(0, -1) : lines;
}
