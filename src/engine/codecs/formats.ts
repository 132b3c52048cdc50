import { host } from "../host";
import type { Bytes } from "../webidl/buffers";

export const FORMATS = ["deflate", "deflate-raw", "gzip"] as const;
export type Format = (typeof FORMATS)[number];

/** Both methods throw a TypeError if the data is not valid. */
export interface Coder {
  push(input: Uint8Array): void;
  finish(): void;
}

export type Zlib = Record<"compressor" | "decompressor", (format: Format, emit: (bytes: Bytes) => void) => Coder>;

export function zlib(): Zlib {
  const { zlib } = host();
  if (zlib) return zlib;
  throw new TypeError(
    'The compressor is loaded only for a program that names a format. Write "gzip" or "deflate" in full.',
  );
}
