import { EventType, ReadEnding, type Route } from "../../trace/events";
import type { ChunkId, SiteId } from "../../trace/types";
import type { NodeReporter } from "../recording/node-reporter";
import { assert } from "../webidl/assert";
import type { View } from "../webidl/buffers";
import { LazyPromise, once } from "../webidl/promises";
import type { ByteController } from "./byte-controller";
import { Queue } from "./queue";
import type { Readable } from "./readable";

/** The standard's read request, and its read-into request, whose close steps get a view. */
export interface ReadRequest {
  chunkSteps(chunk: unknown): void;
  closeSteps(view?: View): void;
  errorSteps(error: unknown): void;
  /** The read() call, for a reader that may have several under way. */
  site?: SiteId;
}

/** What is behind a default or BYOB reader. A tee, a pipe and a consumer each hold one too. */
export class Reader {
  /** The reader's own node, or that of the tee or pipe that it works for. */
  readonly reporter: NodeReporter;
  readonly byob: boolean;
  readonly requests = new Queue<ReadRequest>();
  stream?: Readable;
  closed = new LazyPromise();
  facade?: object;
  readonly #streamReporter: NodeReporter;

  /**
   * ReadableStreamReaderGenericInitialize: https://streams.spec.whatwg.org/#readable-stream-reader-generic-initialize
   * A byte tee changes between the two kinds of reader, and the trace shows one lock throughout.
   */
  constructor(stream: Readable, reporter: NodeReporter, { byob = false, replacing = false } = {}) {
    assert(!stream.locked, "a stream that gets a reader is not locked");
    this.reporter = reporter;
    this.byob = byob;
    this.stream = stream;
    this.#streamReporter = stream.reporter;
    stream.reader = this;
    if (stream.state === "closed") this.closed.resolve();
    if (stream.state === "errored") this.closed.rejected(() => stream.storedError);
    if (!replacing) stream.reporter.report(EventType.Lock, reporter);
  }

  /** ReadableStreamDefaultReaderRead: https://streams.spec.whatwg.org/#readable-stream-default-reader-read */
  read(request: ReadRequest): void {
    const stream = this.#beginRead();
    if (stream.state === "closed") this.endRead(request);
    else if (stream.state === "errored") this.failRead(request, stream.storedError);
    else stream.controller.pullSteps(this, request);
  }

  /** ReadableStreamBYOBReaderRead: https://streams.spec.whatwg.org/#readable-stream-byob-reader-read */
  readInto(view: View, min: number, request: ReadRequest): void {
    const stream = this.#beginRead();
    if (stream.state === "errored") this.failRead(request, stream.storedError);
    else (stream.controller as ByteController).pullInto(this, view, min, request);
  }

  /** ReadableStreamReaderGenericCancel: https://streams.spec.whatwg.org/#readable-stream-reader-generic-cancel */
  cancel(reason: unknown): Promise<undefined> {
    assert(this.stream, "a reader that cancels has a stream");
    return this.stream.cancel(reason, this.reporter);
  }

  /** ReadableStreamReaderGenericRelease: https://streams.spec.whatwg.org/#readable-stream-reader-generic-release */
  release({ replacing = false } = {}): void {
    const { stream } = this;
    assert(stream?.reader === this, "a reader that releases holds its stream");
    this.closed = this.closed.rejected(once(() => new TypeError("The reader has released its lock.")));
    stream.controller.releaseSteps();
    stream.reader = undefined;
    this.stream = undefined;
    if (!replacing) stream.reporter.report(EventType.Unlock, this.reporter);
    if (this.requests.length === 0) return;
    const error = new TypeError("The reader released its lock while this read() was waiting.");
    for (const request of this.requests.takeAll()) this.failRead(request, error, ReadEnding.Released);
  }

  /** Reports that a chunk has left the stream for this read. Its chunk steps may have to wait for a pull or close. */
  reportDelivery(request: ReadRequest, value: unknown, chunk: ChunkId, route: Route): void {
    // A chunk that was queued during an earlier recording has an id that means nothing in this one.
    this.reporter.take(value, this.reporter.recorder === this.#streamReporter.recorder ? chunk : 0);
    this.#streamReporter.report(EventType.Deliver, this.reporter, chunk, route, 0, request.site ?? this.reporter.site);
  }

  endRead(request: ReadRequest, view?: View): void {
    this.#streamReporter.report(
      EventType.ReadEnd,
      this.reporter,
      0,
      ReadEnding.Done,
      0,
      request.site ?? this.reporter.site,
    );
    // A cancel ends the reads too, but then the rest is not wanted.
    if (!this.stream?.cancelled) this.reporter.noteInputEnded();
    request.closeSteps(view);
  }

  failRead(request: ReadRequest, error: unknown, ending: ReadEnding = ReadEnding.Failed): void {
    const detail = this.reporter.recorder.errorId(error);
    this.#streamReporter.report(
      EventType.ReadEnd,
      this.reporter,
      0,
      ending,
      detail,
      request.site ?? this.reporter.site,
    );
    request.errorSteps(error);
  }

  /** A BYOB read waits on after a close, until the source gives its buffer back. */
  streamClosed(): void {
    this.closed.resolve();
    if (!this.byob) this.closeRequests();
  }

  closeRequests(): void {
    for (const request of this.requests.takeAll()) this.endRead(request);
  }

  /**
   * ReadableStreamDefaultReaderErrorReadRequests:
   * https://streams.spec.whatwg.org/#abstract-opdef-readablestreamdefaultreadererrorreadrequests
   */
  streamErrored(error: unknown): void {
    this.closed.rejected(() => error);
    for (const request of this.requests.takeAll()) this.failRead(request, error);
  }

  #beginRead(): Readable {
    const { stream } = this;
    assert(stream, "a reader that reads has a stream");
    stream.reporter.report(EventType.Read, this.reporter);
    stream.disturb(this.reporter);
    return stream;
  }
}
