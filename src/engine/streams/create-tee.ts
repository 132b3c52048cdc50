import type { Origin } from "../recording/origin";
import { ByteController } from "./byte-controller";
import { ByteTee } from "./byte-tee";
import { DefaultTee } from "./default-tee";
import type { Readable } from "./readable";
import type { TeeOptions } from "./tee";

/** ReadableStreamTee: https://streams.spec.whatwg.org/#readable-stream-tee */
export function tee(source: Readable, origin: Origin, options: TeeOptions = {}): [Readable, Readable] {
  return new (source.controller instanceof ByteController ? ByteTee : DefaultTee)(source, origin, options).streams;
}
