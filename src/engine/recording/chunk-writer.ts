import { ChunkKind } from "../../trace/chunks";
import type { LogWriter } from "../../trace/log-writer";
import type { ChunkId } from "../../trace/types";
import { bytesOf, isUint8Array, lengthOfBytes } from "../webidl/buffers";
import { isObject } from "../webidl/promises";
import { describeValue } from "./describe-value";
import type { Observer } from "./observer";

// Early chunks get previews worth reading. After that, previews must not outweigh the events.
const LONG_PREVIEW = 512;
const LONG_PREVIEWS_BUDGET = 128 * 1024;
const SHORT_PREVIEW = 24;

const encoder = new TextEncoder();

/** Enters values in the log's table of chunks: their kind, size and preview, never the value itself. */
export class ChunkWriter {
  /** Sees each chunk as it is entered. A stress keeps its digests this way. */
  onChunk?: (chunk: ChunkId, value: unknown) => void;
  readonly #log: LogWriter;
  readonly #observer: Observer;
  readonly #previews: boolean;

  constructor(log: LogWriter, observer: Observer, previews: boolean) {
    this.#log = log;
    this.#observer = observer;
    this.#previews = previews;
  }

  add(value: unknown, number: number, parent: ChunkId): ChunkId {
    if (this.#log.sealed) return 0;
    const chunk = this.#addValue(value, number, parent);
    this.onChunk?.(chunk, value);
    return chunk;
  }

  #addValue(value: unknown, number: number, parent: ChunkId): ChunkId {
    const log = this.#log;
    const limit = !this.#previews ? 0 : log.previewBytes < LONG_PREVIEWS_BUDGET ? LONG_PREVIEW : SHORT_PREVIEW;
    log.reservePreview(limit);
    if (typeof value === "string") {
      return log.addChunk(ChunkKind.Text, number, parent, value.length, this.#previewText(value, limit));
    }
    if (isUint8Array(value)) return this.#addBytes(ChunkKind.Bytes, value, number, parent, limit);
    const bytes = isObject(value) && !this.#observer.isProxy(value) ? bytesOf(value) : undefined;
    if (bytes) return this.#addBytes(ChunkKind.Buffer, bytes, number, parent, limit);
    const description = limit === 0 ? "" : describeValue(value, limit, this.#observer);
    return log.addChunk(ChunkKind.Value, number, parent, 0, this.#previewText(description, limit));
  }

  #addBytes(kind: ChunkKind, bytes: Uint8Array, number: number, parent: ChunkId, limit: number): ChunkId {
    const { previews, previewBytes } = this.#log;
    const size = lengthOfBytes(bytes);
    const length = Math.min(size, limit);
    for (let i = 0; i < length; i++) previews[previewBytes + i] = bytes[i];
    return this.#log.addChunk(kind, number, parent, size, length);
  }

  #previewText(text: string, limit: number): number {
    const { previews, previewBytes } = this.#log;
    const length = Math.min(text.length, limit);
    for (let i = 0; i < length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f) {
        return encoder.encodeInto(text.slice(0, limit), previews.subarray(previewBytes, previewBytes + limit)).written;
      }
      previews[previewBytes + i] = code;
    }
    return length;
  }
}
