import { EventType, Route } from "../../trace/events";
import type { ChunkId } from "../../trace/types";
import { constructorOf, transferArrayBuffer, type Bytes, type View, type ViewConstructor } from "../webidl/buffers";
import type { SizedQueue } from "./queue";
import type { Readable } from "./readable";
import type { Reader, ReadRequest } from "./reader";

/** The standard's pull-into descriptor: a buffer that waits to be filled for one read. */
export class PullInto {
  buffer: ArrayBuffer;
  readonly bufferByteLength: number;
  readonly byteOffset: number;
  readonly byteLength: number;
  readonly minimumFill: number;
  readonly elementSize: number;
  bytesFilled = 0;
  /** True once the reader that asked has released its lock: the standard's reader type "none". */
  orphaned = false;
  /** The first chunk whose bytes went in. */
  firstChunk: ChunkId = 0;
  #pieces = 0;
  #route: Route = Route.ZeroCopy;
  readonly #viewConstructor: ViewConstructor;

  /** Takes over the view's buffer. */
  constructor(view: View, min: number) {
    this.#viewConstructor = constructorOf(view);
    this.elementSize = this.#viewConstructor.BYTES_PER_ELEMENT ?? 1;
    this.minimumFill = min * this.elementSize;
    this.byteOffset = view.byteOffset;
    this.byteLength = view.byteLength;
    this.buffer = transferArrayBuffer(view.buffer);
    this.bufferByteLength = this.buffer.byteLength;
  }

  get partialElementBytes(): number {
    return this.bytesFilled % this.elementSize;
  }

  /** A view of `length` bytes, from `start` bytes into the part that is to be filled. */
  bytes(start: number, length: number): Bytes {
    return new Uint8Array(this.buffer, this.byteOffset + start, length);
  }

  unfilled(): Bytes {
    return this.bytes(this.bytesFilled, this.byteLength - this.bytesFilled);
  }

  /**
   * ReadableByteStreamControllerFillHeadPullIntoDescriptor:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-fill-head-pull-into-descriptor
   */
  fill(length: number, chunk: ChunkId): void {
    this.bytesFilled += length;
    this.firstChunk ||= chunk;
    this.#pieces++;
  }

  /**
   * ReadableByteStreamControllerFillPullIntoDescriptorFromQueue:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-fill-pull-into-descriptor-from-queue
   * True if the read now has enough.
   */
  fillFromQueue(queue: SizedQueue<Bytes>, stream: Readable): boolean {
    const most = this.bytesFilled + Math.min(queue.totalSize, this.byteLength - this.bytesFilled);
    const aligned = most - (most % this.elementSize);
    const ready = aligned >= this.minimumFill;
    const target = ready ? aligned : most;
    for (let head = queue.peek(); head && this.bytesFilled < target; head = queue.peek()) {
      const length = Math.min(target - this.bytesFilled, head.size);
      this.unfilled().set(head.value.subarray(0, length));
      if (length === head.size) {
        queue.dequeue();
      } else {
        head.value = head.value.subarray(length);
        head.size -= length;
        queue.totalSize -= length;
      }
      this.fill(length, head.chunk);
      this.#route = Route.Copied;
      stream.reporter.report(EventType.Copy, stream.reader?.reporter, head.chunk, length);
    }
    return ready;
  }

  /**
   * ReadableByteStreamControllerConvertPullIntoDescriptor:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-convert-pull-into-descriptor
   */
  toView(): View {
    const length = this.bytesFilled / this.elementSize;
    return new this.#viewConstructor(transferArrayBuffer(this.buffer), this.byteOffset, length);
  }

  /** Reports the filled view's delivery. It is a chunk of its own unless it holds exactly one. */
  reportDelivery(reader: Reader, request: ReadRequest, view: View): void {
    const { recorder } = reader.reporter;
    const log = recorder.traceLog;
    const first = this.firstChunk;
    const whole = this.#pieces === 1 && log.chunkSize(first) === this.bytesFilled;
    reader.reportDelivery(
      request,
      view,
      whole ? first : recorder.chunks.add(view, log.chunkNumber(first), first),
      this.#route,
    );
  }
}
