import { Callback, EventType } from "../../trace/events";
import type { SiteId } from "../../trace/types";
import { FULFILLED, react, resolvedWith } from "../webidl/promises";
import { SizedQueue } from "./queue";
import type { Readable } from "./readable";
import type { Reader, ReadRequest } from "./reader";

export interface SourceAlgorithms {
  start?(): unknown;
  pull?(): Promise<unknown>;
  cancel?(reason: unknown): Promise<unknown>;
}

const NO_ALGORITHMS: SourceAlgorithms = Object.create(null) as SourceAlgorithms;

/** What the default and byte controllers have in common: starting, pulling, closing and cancelling. */
export abstract class ReadableController<Entry = unknown> {
  readonly stream: Readable;
  readonly highWaterMark: number;
  readonly queue = new SizedQueue<Entry>();
  closeRequested = false;
  facade?: object;
  #algorithms = NO_ALGORITHMS;
  #started = false;
  #pulling = false;
  #pullAgain = false;

  constructor(stream: Readable, highWaterMark: number) {
    this.stream = stream;
    this.highWaterMark = highWaterMark;
    stream.controller = this;
  }

  /**
   * SetUpReadableStreamDefaultController: https://streams.spec.whatwg.org/#set-up-readable-stream-default-controller
   * The rest of setting up, which runs the source's start().
   */
  start(algorithms: SourceAlgorithms): this {
    const { producer } = this.stream;
    this.#algorithms = algorithms;
    react(
      resolvedWith(algorithms.start?.()),
      () => {
        producer.returned(Callback.Start);
        this.#started = true;
        this.callPullIfNeeded();
      },
      (error) => {
        producer.threw(Callback.Start, error);
        this.stream.error(error);
      },
    );
    return this;
  }

  /**
   * ReadableStreamDefaultControllerGetDesiredSize:
   * https://streams.spec.whatwg.org/#readable-stream-default-controller-get-desired-size
   */
  get desiredSize(): number | null {
    if (this.stream.state === "errored") return null;
    return this.stream.state === "closed" ? 0 : this.highWaterMark - this.queue.totalSize;
  }

  /**
   * ReadableStreamDefaultControllerCanCloseOrEnqueue:
   * https://streams.spec.whatwg.org/#readable-stream-default-controller-can-close-or-enqueue
   */
  get canCloseOrEnqueue(): boolean {
    return !this.closeRequested && this.stream.state === "readable";
  }

  /**
   * ReadableStreamDefaultControllerShouldCallPull:
   * https://streams.spec.whatwg.org/#readable-stream-default-controller-should-call-pull
   */
  get shouldCallPull(): boolean {
    if (!this.canCloseOrEnqueue || !this.#started) return false;
    return this.stream.waitingReads > 0 || this.highWaterMark - this.queue.totalSize > 0;
  }

  abstract pullSteps(reader: Reader, request: ReadRequest): void;

  releaseSteps(): void {}

  /** [[CancelSteps]]: https://streams.spec.whatwg.org/#rs-default-controller-private-cancel */
  cancelSteps(reason: unknown, site: SiteId): Promise<unknown> {
    this.resetQueue(site);
    const result = this.#algorithms.cancel?.(reason) ?? FULFILLED;
    this.clearAlgorithms();
    return result;
  }

  /** ReadableStreamDefaultControllerError: https://streams.spec.whatwg.org/#readable-stream-default-controller-error */
  errorSteps(): void {
    this.resetQueue(this.stream.producer.site);
    this.clearAlgorithms();
  }

  protected clearAlgorithms(): void {
    this.#algorithms = NO_ALGORITHMS;
  }

  protected resetQueue(site: SiteId): void {
    const { reporter } = this.stream;
    this.queue.reset((entry) => {
      const bytes = reporter.info.bytes ? entry.size : reporter.recorder.traceLog.chunkSize(entry.chunk);
      reporter.report(EventType.Discard, undefined, entry.chunk, bytes, 0, site);
    });
  }

  protected requestClose(): void {
    this.closeRequested = true;
    this.stream.reporter.report(EventType.CloseRequest, this.stream.producer);
  }

  protected closeStream(): void {
    this.clearAlgorithms();
    this.stream.close();
  }

  /**
   * ReadableByteStreamControllerHandleQueueDrain:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-handle-queue-drain
   * What follows each taking from the queue.
   */
  protected handleQueueDrain(): void {
    if (this.closeRequested && this.queue.length === 0) this.closeStream();
    else this.callPullIfNeeded();
  }

  /**
   * ReadableStreamDefaultControllerCallPullIfNeeded:
   * https://streams.spec.whatwg.org/#readable-stream-default-controller-call-pull-if-needed
   */
  protected callPullIfNeeded(): void {
    if (!this.shouldCallPull) return;
    if (this.#pulling) {
      this.#pullAgain = true;
      return;
    }
    this.#pulling = true;
    react(this.#algorithms.pull?.() ?? FULFILLED, this.#pulled, this.#pullFailed);
  }

  readonly #pulled = (): void => {
    this.stream.producer.returned(Callback.Pull);
    this.#pulling = false;
    if (!this.#pullAgain) return;
    this.#pullAgain = false;
    this.callPullIfNeeded();
  };

  readonly #pullFailed = (error: unknown): void => {
    this.stream.producer.threw(Callback.Pull, error);
    this.stream.error(error);
  };
}
