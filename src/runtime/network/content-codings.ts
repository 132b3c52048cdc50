import { zlib, type Format } from "../../engine/codecs/formats";
import { getHeader, splitHeaderValue, type HeaderList } from "../../engine/fetch/header-list";
import { joinChunks, type Transmission } from "./reply";

const FORMAT_OF_CODING = new Map<string, Format>([
  ["gzip", "gzip"],
  ["x-gzip", "gzip"],
  ["deflate", "deflate"],
]);

/** The formats that Content-Encoding names, in the order that they were applied; "unknown" if one is brotli or the like. */
export function codingsOf(headers: HeaderList): Format[] | "unknown" {
  const names = splitHeaderValue(getHeader(headers, "content-encoding")?.toLowerCase() ?? "");
  const formats = names.filter((name) => name && name !== "identity").map((name) => FORMAT_OF_CODING.get(name));
  return formats.every((format) => format !== undefined) ? formats : "unknown";
}

/** Whether these bytes begin as data of that format does. */
export function looksPacked(chunks: Uint8Array[], format: Format): boolean {
  const [first, second] = joinChunks(chunks.slice(0, 2).map((chunk) => chunk.subarray(0, 2)));
  if (format === "gzip") return first === 0x1f && second === 0x8b;
  // A zlib header names its method and window, and is a multiple of 31.
  return (first & 0x8f) === 8 && (first * 256 + second) % 31 === 0;
}

export function pack(chunks: Uint8Array[], format: Format): Uint8Array[] {
  const packed: Uint8Array[] = [];
  const coder = zlib().compressor(format, (bytes) => packed.push(bytes));
  for (const chunk of chunks) coder.push(chunk);
  coder.finish();
  return packed;
}

/**
 * "Handle content codings". Each packed chunk gives what can be unpacked once it has come, and data that is not valid
 * fails the body there.
 * https://fetch.spec.whatwg.org/#handle-content-codings
 */
export function unpack<Body extends Transmission>(body: Body, format: Format): Body {
  const chunks: Uint8Array[] = [];
  const delays: number[] = [];
  let waited = 0;
  const coder = zlib().decompressor(format, (bytes) => {
    chunks.push(bytes);
    delays.push(waited);
    waited = 0;
  });
  const delayOf = (index: number): number => body.delays[index] ?? body.delays.at(-1) ?? 0;
  const failing = (failure?: string): Body => {
    return { ...body, chunks, delays: [...delays, waited], failAfter: chunks.length, failure };
  };
  const arriving = body.chunks.slice(0, body.failAfter);
  try {
    for (const [index, chunk] of arriving.entries()) {
      waited += delayOf(index);
      coder.push(chunk);
    }
    if (body.failAfter === undefined) coder.finish();
  } catch (error) {
    return failing((error as TypeError).message);
  }
  if (body.failAfter === undefined) return { ...body, chunks, delays };
  waited += delayOf(arriving.length);
  return failing(body.failure);
}
