import { Callback, EventType } from "../../trace/events";
import type { SiteId } from "../../trace/types";
import type { NodeReporter } from "../recording/node-reporter";
import { FULFILLED, react, resolvedWith } from "../webidl/promises";
import { SizedQueue, type Sized } from "./queue";
import { checkChunkSize, type SizeAlgorithm, type Strategy } from "./strategy";
import type { Writable } from "./writable";

export interface SinkAlgorithms {
  /**
   * SetUpWritableStreamDefaultController: https://streams.spec.whatwg.org/#set-up-writable-stream-default-controller
   */
  start(): unknown;
  /** WritableStreamDefaultControllerWrite: https://streams.spec.whatwg.org/#writable-stream-default-controller-write */
  write(chunk: unknown): Promise<unknown>;
  /** WritableStreamDefaultControllerClose: https://streams.spec.whatwg.org/#writable-stream-default-controller-close */
  close(): Promise<unknown>;
  abort(reason: unknown): Promise<unknown>;
}

/** What is behind a WritableStreamDefaultController. */
export class WritableController {
  readonly stream: Writable;
  readonly queue = new SizedQueue<unknown>();
  started = false;
  facade?: object;
  readonly #highWaterMark: number;
  readonly #abortController = new AbortController();
  #size?: SizeAlgorithm;
  #algorithms?: SinkAlgorithms;
  /** Stands for the standard's close sentinel, which is always last in the queue. */
  #closeQueued = false;

  constructor(stream: Writable, strategy: Strategy) {
    this.stream = stream;
    this.#highWaterMark = strategy.highWaterMark;
    this.#size = strategy.size;
    stream.controller = this;
    this.#updateBackpressure();
  }

  /** The rest of setting up, which runs the sink's start(). */
  start(algorithms: SinkAlgorithms): void {
    const { stream } = this;
    this.#algorithms = algorithms;
    react(
      resolvedWith(algorithms.start()),
      () => {
        stream.consumer.returned(Callback.Start);
        this.started = true;
        this.#advanceQueueIfNeeded();
      },
      (error) => {
        stream.consumer.threw(Callback.Start, error);
        this.started = true;
        stream.dealWithRejection(error);
      },
    );
  }

  get signal(): AbortSignal {
    return this.#abortController.signal;
  }

  /**
   * WritableStreamDefaultControllerGetDesiredSize:
   * https://streams.spec.whatwg.org/#writable-stream-default-controller-get-desired-size
   */
  get desiredSize(): number | null {
    const { state } = this.stream;
    if (state === "errored" || state === "erroring") return null;
    return state === "closed" ? 0 : this.#highWaterMark - this.queue.totalSize;
  }

  signalAbort(reason: unknown): void {
    this.#abortController.abort(reason);
  }

  /** [[AbortSteps]]: https://streams.spec.whatwg.org/#ws-default-controller-private-abort */
  abortSteps(reason: unknown): Promise<unknown> {
    const result = this.#algorithms?.abort(reason) ?? FULFILLED;
    this.#clearAlgorithms();
    return result;
  }

  /** [[ErrorSteps]]: https://streams.spec.whatwg.org/#ws-default-controller-private-error */
  errorSteps(site: SiteId): void {
    const { reporter } = this.stream;
    this.#closeQueued = false;
    this.queue.reset(({ chunk }) => {
      reporter.report(EventType.Discard, undefined, chunk, reporter.recorder.traceLog.chunkSize(chunk), 0, site);
    });
  }

  /**
   * WritableStreamDefaultControllerErrorIfNeeded:
   * https://streams.spec.whatwg.org/#writable-stream-default-controller-error-if-needed
   */
  errorIfNeeded(error: unknown, origin: NodeReporter = this.stream.consumer): void {
    if (this.stream.state !== "writable") return;
    this.#clearAlgorithms();
    this.stream.startErroring(error, origin);
  }

  /**
   * WritableStreamDefaultControllerGetChunkSize:
   * https://streams.spec.whatwg.org/#writable-stream-default-controller-get-chunk-size
   */
  chunkSize(value: unknown): number {
    try {
      return this.#size ? this.#size(value) : 1;
    } catch (error) {
      this.errorIfNeeded(error);
      return 1;
    }
  }

  write(value: unknown, size: number, writer: NodeReporter): void {
    try {
      checkChunkSize(size);
    } catch (error) {
      return this.errorIfNeeded(error, writer);
    }
    const chunk = writer.makeChunk(value);
    const waits = !this.started || this.queue.length > 0;
    this.queue.enqueue({ value, size, chunk, seal: waits ? writer.recorder.seals.seal(value) : 0 });
    this.stream.reporter.report(EventType.Enqueue, writer, chunk, size);
    this.#updateBackpressure();
    this.#advanceQueueIfNeeded();
  }

  close(): void {
    this.#closeQueued = true;
    this.#advanceQueueIfNeeded();
  }

  /**
   * WritableStreamDefaultControllerAdvanceQueueIfNeeded:
   * https://streams.spec.whatwg.org/#writable-stream-default-controller-advance-queue-if-needed
   */
  #advanceQueueIfNeeded(): void {
    const { stream } = this;
    if (!this.started || stream.inFlightWrite) return;
    if (stream.state === "erroring") return stream.finishErroring();
    const next = this.queue.peek();
    if (next) this.#processWrite(next);
    else if (this.#closeQueued) this.#processClose();
  }

  /**
   * WritableStreamDefaultControllerProcessWrite:
   * https://streams.spec.whatwg.org/#writable-stream-default-controller-process-write
   */
  #processWrite(entry: Sized<unknown>): void {
    const { stream } = this;
    const { value, chunk } = entry;
    stream.reporter.recorder.seals.check(entry, stream.reporter);
    stream.inFlightWrite = stream.writeRequests.shift();
    stream.consumer.take(value, chunk);
    stream.reporter.report(EventType.Process, stream.consumer, chunk, 0, 0, stream.consumer.info.site);
    react(this.#algorithms?.write(value) ?? FULFILLED, this.#written, this.#writeFailed);
  }

  /** WritableStreamFinishInFlightWrite: https://streams.spec.whatwg.org/#writable-stream-finish-in-flight-write */
  readonly #written = (): void => {
    const { stream } = this;
    stream.consumer.returned(Callback.Write);
    stream.inFlightWrite?.resolve(undefined);
    stream.inFlightWrite = undefined;
    stream.reporter.report(EventType.Processed, stream.consumer, this.queue.dequeue().chunk);
    this.#updateBackpressure();
    this.#advanceQueueIfNeeded();
  };

  /**
   * WritableStreamFinishInFlightWriteWithError:
   * https://streams.spec.whatwg.org/#writable-stream-finish-in-flight-write-with-error
   */
  readonly #writeFailed = (error: unknown): void => {
    const { stream } = this;
    stream.consumer.threw(Callback.Write, error);
    if (stream.state === "writable") this.#clearAlgorithms();
    stream.inFlightWrite?.reject(error);
    stream.inFlightWrite = undefined;
    stream.dealWithRejection(error);
  };

  /**
   * WritableStreamDefaultControllerProcessClose:
   * https://streams.spec.whatwg.org/#writable-stream-default-controller-process-close
   */
  #processClose(): void {
    const { stream } = this;
    stream.markCloseInFlight();
    stream.consumer.noteInputEnded();
    this.#closeQueued = false;
    const closing = this.#algorithms?.close() ?? FULFILLED;
    this.#clearAlgorithms();
    react(
      closing,
      () => {
        stream.consumer.returned(Callback.Close);
        stream.finishInFlightClose();
      },
      (error) => {
        stream.consumer.threw(Callback.Close, error);
        stream.finishInFlightCloseWithError(error);
      },
    );
  }

  /**
   * WritableStreamDefaultControllerGetBackpressure:
   * https://streams.spec.whatwg.org/#writable-stream-default-controller-get-backpressure
   */
  #updateBackpressure(): void {
    if (this.stream.open) this.stream.updateBackpressure(this.#highWaterMark - this.queue.totalSize <= 0);
  }

  /**
   * WritableStreamDefaultControllerClearAlgorithms:
   * https://streams.spec.whatwg.org/#writable-stream-default-controller-clear-algorithms
   */
  #clearAlgorithms(): void {
    this.#algorithms = undefined;
    this.#size = undefined;
  }
}
