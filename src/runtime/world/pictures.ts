import { binaryText } from "./language";

const LARGEST_PICTURE = 2_000_000;

// A rebuilt blob usually has no type, so a picture is known by its first bytes, as it is in a browser.
const SIGNATURES: [type: string, start: RegExp][] = [
  ["image/png", /^\x89PNG/],
  ["image/jpeg", /^\xff\xd8\xff/],
  ["image/gif", /^GIF8[79]a/],
  ["image/webp", /^RIFF.{4}WEBP/s],
];

/** A `data:` URL of the blob, if it is a picture and small enough to keep in a trace. */
export async function pictureOf(blob: Blob): Promise<string | undefined> {
  if (blob.size > LARGEST_PICTURE) return undefined;
  const binary = binaryText(new Uint8Array(await blob.arrayBuffer()));
  const sniffed = SIGNATURES.find(([, start]) => start.test(binary))?.[0];
  const type = sniffed ?? (blob.type.startsWith("image/svg+xml") ? "image/svg+xml" : undefined);
  return type && `data:${type};base64,${btoa(binary)}`;
}
