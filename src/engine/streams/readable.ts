import { Callback, EventType } from "../../trace/events";
import { createNode, type NodeTraits, type Origin } from "../recording/origin";
import type { NodeReporter } from "../recording/node-reporter";
import { assert } from "../webidl/assert";
import { react, rejectedWith, resolvedWith } from "../webidl/promises";
import type { ReadableController } from "./readable-controller";
import type { Reader } from "./reader";

/** What is behind a ReadableStream. */
export class Readable {
  readonly reporter: NodeReporter;
  /** The source, tee or transform that fills it. */
  readonly producer: NodeReporter;
  state: "readable" | "closed" | "errored" = "readable";
  storedError: unknown;
  disturbed = false;
  cancelled = false;
  reader?: Reader;
  /** Set by the controller as it is made. */
  controller!: ReadableController;
  facade?: object;
  /** For a platform that can watch a stream without locking it. Called as it becomes closed or errored. */
  onEnd?: () => void;

  /** A stream with a source of its own. */
  static withSource(labels: { stream: string; source: string }, origin: Origin, traits: SourceTraits): Readable {
    const reporter = createNode("readable", labels.stream, origin, traits.stream);
    return new Readable(
      reporter,
      createNode("source", labels.source, origin, { owner: reporter.id, ...traits.source }),
    );
  }

  /** InitializeReadableStream: https://streams.spec.whatwg.org/#initialize-readable-stream */
  constructor(reporter: NodeReporter, producer: NodeReporter) {
    this.reporter = reporter;
    this.producer = producer;
    reporter.linkFrom(producer);
  }

  /** IsReadableStreamLocked: https://streams.spec.whatwg.org/#is-readable-stream-locked */
  get locked(): boolean {
    return this.reader !== undefined;
  }

  /** ReadableStreamGetNumReadRequests: https://streams.spec.whatwg.org/#readable-stream-get-num-read-requests */
  get waitingReads(): number {
    return this.reader ? this.reader.requests.length : 0;
  }

  disturb(by?: NodeReporter): void {
    if (this.disturbed) return;
    this.disturbed = true;
    this.reporter.report(EventType.Disturb, by);
  }

  /** ReadableStreamCancel: https://streams.spec.whatwg.org/#readable-stream-cancel */
  cancel(reason: unknown, by?: NodeReporter): Promise<undefined> {
    this.disturb(by);
    if (this.state === "closed") return resolvedWith(undefined);
    if (this.state === "errored") return rejectedWith(this.storedError);
    const { reporter, producer } = this;
    const { site } = by ?? reporter;
    this.cancelled = true;
    this.#end("closed");
    reporter.reportError(EventType.Cancel, by, reason);
    this.reader?.streamClosed();
    this.reader?.closeRequests();
    // A transform reports its own cancel(), whose promise is not this one.
    const source = producer.info.kind === "source" ? producer : undefined;
    return react(
      this.controller.cancelSteps(reason, site),
      () => {
        source?.returned(Callback.Cancel);
        reporter.report(EventType.CancelSettled, by, 0, 0, 0, site);
        return undefined;
      },
      (error) => {
        source?.threw(Callback.Cancel, error);
        reporter.report(EventType.CancelSettled, by, 0, 0, 0, site);
        throw error;
      },
    );
  }

  /** ReadableStreamClose: https://streams.spec.whatwg.org/#readable-stream-close */
  close(): void {
    assert(this.state === "readable", "a stream that closes is readable");
    this.#end("closed");
    this.reporter.report(EventType.Close, this.producer);
    this.reader?.streamClosed();
  }

  /**
   * ReadableStreamError: https://streams.spec.whatwg.org/#readable-stream-error
   * It includes the emptying of the queue, which the standard does first.
   */
  error(error: unknown): void {
    if (this.state !== "readable") return;
    this.#end("errored");
    this.storedError = error;
    this.reporter.reportError(EventType.Error, this.producer, error);
    this.controller.errorSteps();
    this.reader?.streamErrored(error);
  }

  #end(state: "closed" | "errored"): void {
    this.state = state;
    this.producer.streamEnded = true;
    this.onEnd?.();
  }
}

interface SourceTraits {
  stream: NodeTraits;
  source?: NodeTraits;
}
