import type { Bytes } from "../webidl/buffers";

// Taken before the engine wraps it to watch the program's own decoding.
const nativeDecode = TextDecoder.prototype.decode;
const encoder = new TextEncoder();
const dropsBom = new TextDecoder();
const keepsBom = new TextDecoder("utf-8", { ignoreBOM: true });

export function decodeWith(decoder: TextDecoder, bytes?: Uint8Array, stream: boolean = false): string {
  return nativeDecode.call(decoder, bytes, { stream });
}

export function encodeUtf8(text: string): Bytes {
  return encoder.encode(text);
}

export function decodeUtf8(bytes: Uint8Array): string {
  return decodeWith(dropsBom, bytes);
}

export function decodeUtf8KeepingBom(bytes: Uint8Array): string {
  return decodeWith(keepsBom, bytes);
}

/** One character for each byte. */
export function isomorphicDecode(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 8192) {
    text += String.fromCharCode(...bytes.subarray(start, start + 8192));
  }
  return text;
}

export function isomorphicEncode(text: string): Bytes {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
