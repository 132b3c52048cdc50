import { EventType, Route } from "../../trace/events";
import type { ChunkId, SiteId } from "../../trace/types";
import { assert } from "../webidl/assert";
import { isDetached, transferArrayBuffer, type Bytes, type View } from "../webidl/buffers";
import { PullInto } from "./pull-into";
import { Queue } from "./queue";
import type { Readable } from "./readable";
import { ReadableController } from "./readable-controller";
import type { Reader, ReadRequest } from "./reader";

/** What is behind a ReadableStreamBYOBRequest. Both fields are cleared once it is answered. */
export interface ByobRequest {
  controller?: ByteController;
  view: Bytes | null;
  readonly stream: Readable;
  facade?: object;
}

/** What is behind a ReadableByteStreamController. */
export class ByteController extends ReadableController<Bytes> {
  readonly pullIntos = new Queue<PullInto>();
  readonly #autoAllocateChunkSize?: number;
  #byobRequest: ByobRequest | null = null;

  /** SetUpReadableByteStreamController: https://streams.spec.whatwg.org/#set-up-readable-byte-stream-controller */
  constructor(stream: Readable, highWaterMark: number = 0, autoAllocateChunkSize?: number) {
    super(stream, highWaterMark);
    this.#autoAllocateChunkSize = autoAllocateChunkSize;
  }

  /**
   * ReadableByteStreamControllerGetBYOBRequest:
   * https://streams.spec.whatwg.org/#abstract-opdef-readablebytestreamcontrollergetbyobrequest
   */
  get byobRequest(): ByobRequest | null {
    const first = this.pullIntos.peek();
    if (first) this.#byobRequest ??= { controller: this, view: first.unfilled(), stream: this.stream };
    return this.#byobRequest;
  }

  /** [[PullSteps]]: https://streams.spec.whatwg.org/#rbs-controller-private-pull */
  pullSteps(reader: Reader, request: ReadRequest): void {
    if (this.queue.length > 0) return this.#fillReadRequestFromQueue(reader, request);
    if (this.#autoAllocateChunkSize !== undefined) {
      try {
        this.pullIntos.push(new PullInto(new Uint8Array(this.#autoAllocateChunkSize), 1));
      } catch (error) {
        return reader.failRead(request, error);
      }
    }
    reader.requests.push(request);
    this.callPullIfNeeded();
  }

  /**
   * ReadableByteStreamControllerPullInto: https://streams.spec.whatwg.org/#readable-byte-stream-controller-pull-into
   */
  pullInto(reader: Reader, view: View, min: number, request: ReadRequest): void {
    let pullInto: PullInto;
    try {
      pullInto = new PullInto(view, min);
    } catch (error) {
      return reader.failRead(request, error);
    }
    const first = this.pullIntos.length === 0;
    if (first && this.stream.state === "closed") return reader.endRead(request, pullInto.toView());
    if (first && this.queue.length > 0) {
      if (pullInto.fillFromQueue(this.queue, this.stream)) {
        const filled = pullInto.toView();
        pullInto.reportDelivery(reader, request, filled);
        this.handleQueueDrain();
        return request.chunkSteps(filled);
      }
      if (this.closeRequested) {
        const error = new TypeError("The stream closed with too few bytes left to fill this read.");
        this.stream.error(error);
        return reader.failRead(request, error);
      }
    }
    this.pullIntos.push(pullInto);
    reader.requests.push(request);
    if (first) this.callPullIfNeeded();
  }

  /** [[ReleaseSteps]]: https://streams.spec.whatwg.org/#rbs-controller-internal-methods */
  override releaseSteps(): void {
    const [first] = this.pullIntos.takeAll();
    if (!first) return;
    first.orphaned = true;
    this.pullIntos.push(first);
  }

  /** ReadableByteStreamControllerEnqueue: https://streams.spec.whatwg.org/#readable-byte-stream-controller-enqueue */
  enqueue(view: View): void {
    if (!this.canCloseOrEnqueue) return;
    const { reporter, producer, reader } = this.stream;
    const { byteOffset, byteLength } = view;
    const bytes = new Uint8Array(transferArrayBuffer(view.buffer), byteOffset, byteLength);
    const first = this.pullIntos.peek();
    if (first) {
      if (isDetached(first.buffer)) throw new TypeError("The buffer of the pending BYOB request is detached.");
      this.#invalidateByobRequest();
      first.buffer = transferArrayBuffer(first.buffer);
      if (first.orphaned) this.#enqueueOrphan(first);
    }
    if (reader && !reader.byob) this.#fillReadRequestsFromQueue(reader);
    const chunk = producer.makeChunk(bytes, view);
    if (reader && !reader.byob && reader.requests.length > 0) {
      this.pullIntos.shift();
      reporter.report(EventType.Pass, producer, chunk, Route.Direct);
      const request = reader.requests.shift() as ReadRequest;
      reader.reportDelivery(request, bytes, chunk, Route.Direct);
      request.chunkSteps(bytes);
    } else {
      this.#enqueueChunk(bytes, chunk);
      if (reader?.byob) this.#commit(this.#fillPullIntosFromQueue());
    }
    this.callPullIfNeeded();
  }

  /** ReadableByteStreamControllerClose: https://streams.spec.whatwg.org/#readable-byte-stream-controller-close */
  close(): void {
    if (!this.canCloseOrEnqueue) return;
    if (this.queue.length > 0) return this.requestClose();
    if (this.pullIntos.peek()?.partialElementBytes) {
      const error = new TypeError("The stream closed in the middle of an element of the waiting read's view.");
      this.stream.error(error);
      throw error;
    }
    this.closeStream();
  }

  /**
   * Close: https://streams.spec.whatwg.org/#readablestream-close
   * How other standards close a byte stream: a waiting BYOB read gets its buffer back too.
   */
  finish(): void {
    this.close();
    if (this.stream.state === "closed" && this.pullIntos.length > 0) this.respond(0);
  }

  /**
   * ReadableByteStreamControllerRespondInternal:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-respond-internal
   * It begins with the transfer of the buffer that was written to.
   */
  respond(bytesWritten: number, buffer?: ArrayBuffer): void {
    const first = this.pullIntos.peek();
    assert(first, "a read waits for the response");
    first.buffer = transferArrayBuffer(buffer ?? first.buffer);
    this.#invalidateByobRequest();
    if (this.stream.state === "closed") this.#respondInClosedState(first);
    else this.#respondInReadableState(bytesWritten, first);
    this.callPullIfNeeded();
  }

  /**
   * ReadableByteStreamControllerClearPendingPullIntos:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-clear-pending-pull-intos
   */
  protected override resetQueue(site: SiteId): void {
    this.#invalidateByobRequest();
    this.pullIntos.takeAll();
    super.resetQueue(site);
  }

  /**
   * ReadableByteStreamControllerRespondInClosedState:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-respond-in-closed-state
   */
  #respondInClosedState(first: PullInto): void {
    if (first.orphaned) this.pullIntos.shift();
    const { reader } = this.stream;
    if (reader?.byob) this.#commit(Array.from({ length: reader.requests.length }, () => this.#shiftPullInto()));
  }

  /**
   * ReadableByteStreamControllerRespondInReadableState:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-respond-in-readable-state
   */
  #respondInReadableState(bytesWritten: number, first: PullInto): void {
    if (first.orphaned) {
      first.bytesFilled += bytesWritten;
      this.#enqueueOrphan(first);
      return this.#commit(this.#fillPullIntosFromQueue());
    }
    const { reporter, producer } = this.stream;
    const chunk = producer.makeChunk(first.bytes(first.bytesFilled, bytesWritten));
    first.fill(bytesWritten, chunk);
    reporter.report(EventType.Pass, producer, chunk, Route.ZeroCopy);
    if (first.bytesFilled < first.minimumFill) return;
    this.#shiftPullInto();
    const remainder = first.partialElementBytes;
    first.bytesFilled -= remainder;
    if (remainder > 0) this.#enqueueCopy(first.bytes(first.bytesFilled, remainder), chunk);
    this.#commit([first, ...this.#fillPullIntosFromQueue()]);
  }

  /**
   * ReadableByteStreamControllerEnqueueChunkToQueue:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-enqueue-chunk-to-queue
   */
  #enqueueChunk(bytes: Bytes, chunk: ChunkId): void {
    this.queue.enqueue({ value: bytes, size: bytes.length, chunk });
    this.stream.reporter.report(EventType.Enqueue, this.stream.producer, chunk, bytes.length);
  }

  /**
   * ReadableByteStreamControllerEnqueueClonedChunkToQueue:
   * https://streams.spec.whatwg.org/#abstract-opdef-readablebytestreamcontrollerenqueueclonedchunktoqueue
   */
  #enqueueCopy(bytes: Bytes, parent: ChunkId): void {
    const { recorder } = this.stream.reporter;
    const number = recorder.traceLog.chunkNumber(parent);
    this.#enqueueChunk(bytes.slice(), parent ? recorder.chunks.add(bytes, number, parent) : this.#makeChunk(bytes));
  }

  #makeChunk(bytes: Bytes): ChunkId {
    return this.stream.producer.makeChunk(bytes);
  }

  /**
   * ReadableByteStreamControllerEnqueueDetachedPullIntoToQueue:
   * https://streams.spec.whatwg.org/#abstract-opdef-readablebytestreamcontrollerenqueuedetachedpullintotoqueue
   */
  #enqueueOrphan(orphan: PullInto): void {
    if (orphan.bytesFilled > 0) this.#enqueueCopy(orphan.bytes(0, orphan.bytesFilled), orphan.firstChunk);
    this.#shiftPullInto();
  }

  /**
   * ReadableByteStreamControllerFillReadRequestFromQueue:
   * https://streams.spec.whatwg.org/#abstract-opdef-readablebytestreamcontrollerfillreadrequestfromqueue
   */
  #fillReadRequestFromQueue(reader: Reader, request: ReadRequest): void {
    const { value, chunk } = this.queue.dequeue();
    reader.reportDelivery(request, value, chunk, Route.Queue);
    this.handleQueueDrain();
    request.chunkSteps(value);
  }

  /**
   * ReadableByteStreamControllerProcessReadRequestsUsingQueue:
   * https://streams.spec.whatwg.org/#abstract-opdef-readablebytestreamcontrollerprocessreadrequestsusingqueue
   */
  #fillReadRequestsFromQueue(reader: Reader): void {
    while (reader.requests.length > 0 && this.queue.length > 0) {
      this.#fillReadRequestFromQueue(reader, reader.requests.shift() as ReadRequest);
    }
  }

  /**
   * ReadableByteStreamControllerProcessPullIntoDescriptorsUsingQueue:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-process-pull-into-descriptors-using-queue
   */
  #fillPullIntosFromQueue(): PullInto[] {
    const filled: PullInto[] = [];
    for (let next = this.pullIntos.peek(); next && this.queue.length > 0; next = this.pullIntos.peek()) {
      if (next.fillFromQueue(this.queue, this.stream)) filled.push(this.#shiftPullInto());
    }
    return filled;
  }

  /**
   * ReadableByteStreamControllerCommitPullIntoDescriptor:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-commit-pull-into-descriptor
   * It is run for each of them in turn.
   */
  #commit(pullIntos: PullInto[]): void {
    for (const pullInto of pullIntos) {
      const { reader, state } = this.stream;
      const request = reader?.requests.shift();
      // Fulfilling a read can run the program's code, through a `then` getter, and that can end the other reads.
      if (!reader || !request) return;
      const view = pullInto.toView();
      if (state === "closed") {
        reader.endRead(request, view);
      } else {
        pullInto.reportDelivery(reader, request, view);
        request.chunkSteps(view);
      }
    }
  }

  /**
   * ReadableByteStreamControllerShiftPendingPullInto:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-shift-pending-pull-into
   */
  #shiftPullInto(): PullInto {
    return this.pullIntos.shift() as PullInto;
  }

  /**
   * ReadableByteStreamControllerInvalidateBYOBRequest:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-invalidate-byob-request
   */
  #invalidateByobRequest(): void {
    if (!this.#byobRequest) return;
    this.#byobRequest.controller = undefined;
    this.#byobRequest.view = null;
    this.#byobRequest = null;
  }
}
