import { EventType } from "../../trace/events";
import type { NodeReporter } from "../recording/node-reporter";
import { refuse, refuseReleased, reportRefusal } from "../recording/refuse";
import { assert } from "../webidl/assert";
import { LazyPromise, once, type Settler } from "../webidl/promises";
import type { Writable } from "./writable";

/** What is behind a WritableStreamDefaultWriter. A pipe holds one too. */
export class Writer {
  /** The writer's own node, or that of the pipe that it works for. */
  readonly reporter: NodeReporter;
  stream?: Writable;
  ready = new LazyPromise();
  closed = new LazyPromise();
  /** Tells a pipe that there is room again, at less cost than `ready`. */
  onReady?: () => void;
  facade?: object;

  /** SetUpWritableStreamDefaultWriter: https://streams.spec.whatwg.org/#set-up-writable-stream-default-writer */
  constructor(stream: Writable, reporter: NodeReporter) {
    assert(!stream.locked, "a stream that gets a writer is not locked");
    const { state, storedError } = stream;
    this.reporter = reporter;
    this.stream = stream;
    stream.writer = this;
    if (state === "erroring" || state === "errored") this.rejectReady(() => storedError);
    else if (!(stream.open && stream.backpressure)) this.ready.resolve();
    if (state === "closed") this.closed.resolve();
    if (state === "errored") this.closed.rejected(() => storedError);
    stream.reporter.report(EventType.Lock, reporter);
  }

  becameReady(): void {
    this.ready.resolve();
    this.onReady?.();
  }

  becameFull(): void {
    this.ready = new LazyPromise();
  }

  /**
   * WritableStreamDefaultWriterEnsureReadyPromiseRejected:
   * https://streams.spec.whatwg.org/#writable-stream-default-writer-ensure-ready-promise-rejected
   */
  rejectReady(reason: () => unknown): void {
    this.ready = this.ready.rejected(reason);
  }

  /** WritableStreamDefaultWriterWrite: https://streams.spec.whatwg.org/#writable-stream-default-writer-write */
  write(value: unknown, request: Settler): void {
    const { stream } = this;
    assert(stream, "a writer that writes has a stream");
    const size = stream.controller.chunkSize(value);
    if (stream !== this.stream) return request.reject(refuseReleased("write", this.reporter));
    if (!stream.open) return request.reject(this.#refuseWrite(stream));
    stream.writeRequests.push(request);
    stream.controller.write(value, size, this.reporter);
  }

  /** WritableStreamDefaultWriterRelease: https://streams.spec.whatwg.org/#writable-stream-default-writer-release */
  release(): void {
    const { stream } = this;
    assert(stream?.writer === this, "a writer that releases holds its stream");
    const released = once(() => new TypeError("The writer has released its lock."));
    this.rejectReady(released);
    this.closed = this.closed.rejected(released);
    stream.writer = undefined;
    this.stream = undefined;
    stream.reporter.report(EventType.Unlock, this.reporter);
  }

  #refuseWrite(stream: Writable): unknown {
    const closing = stream.state !== "errored" && (stream.closeQueuedOrInFlight || stream.state === "closed");
    const refusal = { reason: "ended", operation: "write", node: this.reporter, stream: stream.reporter } as const;
    // A pipe only drops the chunk: it learns of the end from `closed`.
    if (!this.reporter.info.userDriven) return stream.storedError;
    return closing ? refuse(refusal, "the stream is closing or closed.") : reportRefusal(refusal, stream.storedError);
  }
}
