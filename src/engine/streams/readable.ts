import { Callback, EventType } from "../../trace/events";
import { createNode, type NodeTraits, type Origin } from "../recording/origin";
import type { Probe } from "../recording/probe";
import { assert } from "../webidl/assert";
import { react, rejectedWith, resolvedWith } from "../webidl/promises";
import type { ReadableController } from "./readable-controller";
import type { Reader } from "./reader";

/** What is behind a ReadableStream. */
export class Readable {
  readonly probe: Probe;
  /** The source, tee or transform that fills it. */
  readonly producer: Probe;
  state: "readable" | "closed" | "errored" = "readable";
  storedError: unknown;
  disturbed = false;
  reader?: Reader;
  /** Set by the controller as it is made. */
  controller!: ReadableController;
  facade?: object;
  /** For a platform that can watch a stream without locking it. Called as it becomes closed or errored. */
  onEnd?: () => void;

  /** A stream with a source of its own. */
  static withSource(labels: { stream: string; source: string }, origin: Origin, traits: SourceTraits): Readable {
    const probe = createNode("readable", labels.stream, origin, traits.stream);
    return new Readable(probe, createNode("source", labels.source, origin, { owner: probe.id, ...traits.source }));
  }

  constructor(probe: Probe, producer: Probe) {
    this.probe = probe;
    this.producer = producer;
    probe.linkFrom(producer);
  }

  get locked(): boolean {
    return this.reader !== undefined;
  }

  get waitingReads(): number {
    return this.reader ? this.reader.requests.length : 0;
  }

  disturb(by?: Probe): void {
    if (this.disturbed) return;
    this.disturbed = true;
    this.probe.report(EventType.Disturb, by);
  }

  /** ReadableStreamCancel. */
  cancel(reason: unknown, by?: Probe): Promise<undefined> {
    this.disturb(by);
    if (this.state === "closed") return resolvedWith(undefined);
    if (this.state === "errored") return rejectedWith(this.storedError);
    const { probe, producer } = this;
    const { site } = by ?? probe;
    this.state = "closed";
    this.onEnd?.();
    probe.reportError(EventType.Cancel, by, reason);
    this.reader?.streamClosed();
    this.reader?.closeRequests();
    // A transform reports its own cancel(), whose promise is not this one.
    const source = producer.info.kind === "source" ? producer : undefined;
    return react(
      this.controller.cancelSteps(reason, site),
      () => {
        source?.returned(Callback.Cancel);
        probe.report(EventType.CancelSettled, by, 0, 0, 0, site);
        return undefined;
      },
      (error) => {
        source?.threw(Callback.Cancel, error);
        probe.report(EventType.CancelSettled, by, 0, 0, 0, site);
        throw error;
      },
    );
  }

  /** ReadableStreamClose. */
  close(): void {
    assert(this.state === "readable", "a stream that closes is readable");
    this.state = "closed";
    this.onEnd?.();
    this.probe.report(EventType.Close, this.producer);
    this.reader?.streamClosed();
  }

  /** ReadableStreamError, with the emptying of the queue that comes before it. */
  error(error: unknown): void {
    if (this.state !== "readable") return;
    this.state = "errored";
    this.onEnd?.();
    this.storedError = error;
    this.probe.reportError(EventType.Error, this.producer, error);
    this.controller.errorSteps();
    this.reader?.streamErrored(error);
  }
}

interface SourceTraits {
  stream: NodeTraits;
  source?: NodeTraits;
}
