import type { NodeReporter } from "../recording/node-reporter";
import { refuse } from "../recording/refuse";
import { readableStreams, type ReadableStream } from "../streams/api/readable-stream";
import { writableStreams, type WritableStream } from "../streams/api/writable-stream";
import type { Transform } from "../streams/transform";
import { bytesOf, isArrayBuffer, type Bytes } from "../webidl/buffers";

/** What is behind a class that wraps a transform of the engine's. */
export interface GenericTransform {
  transform: Transform;
  facade?: object;
}

export function reporterOf({ transform }: GenericTransform): NodeReporter {
  return transform.reporter;
}

export function readableOf({ transform }: GenericTransform): ReadableStream {
  return readableStreams.wrap(transform.readable);
}

export function writableOf({ transform }: GenericTransform): WritableStream {
  return writableStreams.wrap(transform.writable);
}

/** The bytes of a chunk that has to be a buffer or a view. Shared memory is copied, since browsers refuse to decode it. */
export function requireBytes(chunk: unknown, { reporter }: Transform): Bytes {
  const bytes = bytesOf(chunk);
  if (bytes) return isArrayBuffer(bytes.buffer) ? bytes : bytes.slice();
  const { codec: operation = "unknown", site } = reporter.info;
  const refusal = { reason: "not-bytes", operation, node: reporter, chunk: reporter.holding, site } as const;
  throw refuse(refusal, "each chunk must be an ArrayBuffer or a view, such as a Uint8Array.");
}
