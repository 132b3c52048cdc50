/** Far below the number of arguments that a call can take. */
const PIECE = 8192;

export function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += PIECE) {
    pieces.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + PIECE)));
  }
  return btoa(pieces.join(""));
}

/** Undefined if `text` is not base64. White space and missing padding are fine. */
export function fromBase64(text: string): Uint8Array | undefined {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    return undefined;
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
