import { Callback, EventType } from "../../trace/events";
import type { NodeReporter } from "../recording/node-reporter";
import { assert } from "../webidl/assert";
import { Deferred, react, resolvedWith, type Settler } from "../webidl/promises";
import { Queue } from "./queue";
import type { WritableController } from "./writable-controller";
import type { Writer } from "./writer";

interface AbortRequest {
  deferred: Deferred;
  reason: unknown;
  wasAlreadyErroring: boolean;
}

/** What is behind a WritableStream. */
export class Writable {
  readonly reporter: NodeReporter;
  /** The sink or transform that it feeds. */
  readonly consumer: NodeReporter;
  state: "writable" | "erroring" | "closed" | "errored" = "writable";
  storedError: unknown;
  backpressure = false;
  writer?: Writer;
  /** Set by the controller as it is made. */
  controller!: WritableController;
  readonly writeRequests = new Queue<Settler>();
  inFlightWrite?: Settler;
  facade?: object;
  /** For a platform that can watch a stream without locking it. Called as it becomes closed or errored. */
  onEnd?: () => void;
  #closeRequest?: Deferred;
  #inFlightClose?: Deferred;
  #abortRequest?: AbortRequest;
  #closer?: NodeReporter;
  #errorOrigin?: NodeReporter;

  /** InitializeWritableStream: https://streams.spec.whatwg.org/#initialize-writable-stream */
  constructor(reporter: NodeReporter, consumer: NodeReporter) {
    this.reporter = reporter;
    this.consumer = consumer;
    consumer.linkFrom(reporter);
  }

  /** IsWritableStreamLocked: https://streams.spec.whatwg.org/#is-writable-stream-locked */
  get locked(): boolean {
    return this.writer !== undefined;
  }

  /** WritableStreamCloseQueuedOrInFlight: https://streams.spec.whatwg.org/#writable-stream-close-queued-or-in-flight */
  get closeQueuedOrInFlight(): boolean {
    return this.#closeRequest !== undefined || this.#inFlightClose !== undefined;
  }

  /** True if it takes writes: it is writable, and has not been asked to close. */
  get open(): boolean {
    return this.state === "writable" && !this.closeQueuedOrInFlight;
  }

  get ended(): boolean {
    return this.state === "closed" || this.state === "errored";
  }

  /** WritableStreamAbort: https://streams.spec.whatwg.org/#writable-stream-abort */
  abort(reason: unknown, by?: NodeReporter): Promise<undefined> {
    if (this.ended) return resolvedWith(undefined);
    if (!this.#abortRequest) this.reporter.reportError(EventType.Abort, by, reason);
    this.controller.signalAbort(reason);
    // The signal's listeners may have changed the state.
    if (this.ended) return resolvedWith(undefined);
    if (this.#abortRequest) return this.#abortRequest.deferred.promise;
    const wasAlreadyErroring = this.state === "erroring";
    const deferred = new Deferred();
    this.#abortRequest = { deferred, reason: wasAlreadyErroring ? undefined : reason, wasAlreadyErroring };
    if (!wasAlreadyErroring) this.startErroring(reason, by);
    return deferred.promise;
  }

  /** WritableStreamClose: https://streams.spec.whatwg.org/#writable-stream-close */
  close(by?: NodeReporter): Promise<undefined> {
    assert(!this.ended && !this.closeQueuedOrInFlight, "a stream is asked to close once");
    const request = (this.#closeRequest = new Deferred());
    this.#closer = by;
    this.reporter.report(EventType.CloseRequest, by);
    if (this.backpressure && this.state === "writable") this.writer?.becameReady();
    this.controller.close();
    return request.promise;
  }

  /** WritableStreamDealWithRejection: https://streams.spec.whatwg.org/#writable-stream-deal-with-rejection */
  dealWithRejection(error: unknown): void {
    if (this.state === "writable") this.startErroring(error, this.consumer);
    else this.finishErroring();
  }

  /** WritableStreamStartErroring: https://streams.spec.whatwg.org/#writable-stream-start-erroring */
  startErroring(reason: unknown, origin?: NodeReporter): void {
    assert(this.state === "writable", "a stream that starts erroring is writable");
    this.state = "erroring";
    this.storedError = reason;
    this.#errorOrigin = origin;
    this.reporter.reportError(EventType.Erroring, origin, reason);
    this.writer?.rejectReady(() => reason);
    if (!this.inFlightWrite && !this.#inFlightClose && this.controller.started) this.finishErroring();
  }

  /** WritableStreamFinishErroring: https://streams.spec.whatwg.org/#writable-stream-finish-erroring */
  finishErroring(): void {
    assert(this.state === "erroring", "a stream that finishes erroring has started to");
    const { storedError, consumer } = this;
    this.state = "errored";
    this.onEnd?.();
    this.reporter.reportError(EventType.Error, this.#errorOrigin, storedError);
    this.controller.errorSteps((this.#errorOrigin ?? this.reporter).site);
    for (const request of this.writeRequests.takeAll()) request.reject(storedError);

    const abortRequest = this.#abortRequest;
    this.#abortRequest = undefined;
    if (!abortRequest || abortRequest.wasAlreadyErroring) {
      abortRequest?.deferred.reject(storedError);
      return this.#rejectCloseAndClosed();
    }
    react(
      this.controller.abortSteps(abortRequest.reason),
      () => {
        consumer.returned(Callback.Abort);
        abortRequest.deferred.resolve(undefined);
        this.#rejectCloseAndClosed();
      },
      (error) => {
        consumer.threw(Callback.Abort, error);
        abortRequest.deferred.reject(error);
        this.#rejectCloseAndClosed();
      },
    );
  }

  /**
   * WritableStreamMarkCloseRequestInFlight:
   * https://streams.spec.whatwg.org/#writable-stream-mark-close-request-in-flight
   */
  markCloseInFlight(): void {
    this.#inFlightClose = this.#closeRequest;
    this.#closeRequest = undefined;
  }

  /** WritableStreamFinishInFlightClose: https://streams.spec.whatwg.org/#writable-stream-finish-in-flight-close */
  finishInFlightClose(): void {
    this.#inFlightClose?.resolve(undefined);
    this.#inFlightClose = undefined;
    // A close that succeeds wins over an abort that came while it was under way.
    this.storedError = undefined;
    this.#abortRequest?.deferred.resolve(undefined);
    this.#abortRequest = undefined;
    this.state = "closed";
    this.onEnd?.();
    this.reporter.report(EventType.Close, this.#closer);
    this.writer?.closed.resolve();
  }

  /**
   * WritableStreamFinishInFlightCloseWithError:
   * https://streams.spec.whatwg.org/#writable-stream-finish-in-flight-close-with-error
   */
  finishInFlightCloseWithError(error: unknown): void {
    this.#inFlightClose?.reject(error);
    this.#inFlightClose = undefined;
    this.#abortRequest?.deferred.reject(error);
    this.#abortRequest = undefined;
    this.dealWithRejection(error);
  }

  /** WritableStreamUpdateBackpressure: https://streams.spec.whatwg.org/#writable-stream-update-backpressure */
  updateBackpressure(backpressure: boolean): void {
    if (backpressure === this.backpressure) return;
    this.backpressure = backpressure;
    if (backpressure) this.writer?.becameFull();
    else this.writer?.becameReady();
  }

  /**
   * WritableStreamRejectCloseAndClosedPromiseIfNeeded:
   * https://streams.spec.whatwg.org/#writable-stream-reject-close-and-closed-promise-if-needed
   */
  #rejectCloseAndClosed(): void {
    this.#closeRequest?.reject(this.storedError);
    this.#closeRequest = undefined;
    if (this.writer?.closed.pending) this.writer.closed.rejected(() => this.storedError);
  }
}
