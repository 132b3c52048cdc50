import { EventType, Outcome } from "../../trace/events";
import { createNode, type Origin } from "../recording/origin";
import type { Probe } from "../recording/probe";
import { refuse } from "../recording/refuse";
import type { Readable } from "../streams/readable";
import { Reader } from "../streams/reader";
import { isUint8Array, type Bytes } from "../webidl/buffers";
import { markHandled } from "../webidl/promises";

export interface BodySteps {
  chunk(bytes: Bytes): void;
  end(): void;
  error(error: unknown): void;
}

/** A reader that the engine holds on a body, for a consumer, a cache, a page or an upload. It never lets go. */
export class BodyReader {
  readonly probe: Probe;
  readonly #stream: Readable;
  readonly #reader: Reader;
  #destination?: Probe;
  #finished = false;

  constructor(stream: Readable, origin: Origin) {
    this.probe = createNode("reader", "reader", origin);
    this.#stream = stream;
    this.#reader = new Reader(stream, this.probe);
  }

  /** Shows each chunk going on to this node. */
  forwardTo(destination: Probe): this {
    this.#destination = destination;
    destination.report(EventType.Link, this.probe);
    return this;
  }

  /** Reads one chunk. The steps get a copy, since the program may use its buffer again. */
  read(steps: BodySteps): void {
    const fail = (error: unknown): void => {
      this.#finish(Outcome.Failed, error);
      steps.error(error);
    };
    this.#reader.read({
      chunkSteps: (chunk) => {
        if (!isUint8Array(chunk)) return fail(this.#refuseChunk());
        this.#destination?.report(EventType.Forward, this.probe, this.probe.holding);
        steps.chunk(chunk.length === 0 ? new Uint8Array() : new Uint8Array(chunk));
      },
      closeSteps: () => {
        this.#finish(Outcome.Done);
        steps.end();
      },
      errorSteps: fail,
    });
  }

  /** The next chunk, or null at the end. */
  next(): Promise<Bytes | null> {
    return new Promise((resolve, reject) => this.read({ chunk: resolve, end: () => resolve(null), error: reject }));
  }

  /** The standard's "read all bytes". Chunks that are ready are read in a loop, as recursion would overflow the stack. */
  readAll(succeed: (pieces: Bytes[]) => void, fail: (error: unknown) => void): void {
    const pieces: Bytes[] = [];
    let looping = false;
    let again = false;
    const steps: BodySteps = {
      chunk: (bytes) => {
        pieces.push(bytes);
        readOn();
      },
      end: () => succeed(pieces),
      error: fail,
    };
    const readOn = (): void => {
      again = true;
      if (looping) return;
      looping = true;
      while (again) {
        again = false;
        this.read(steps);
      }
      looping = false;
    };
    readOn();
  }

  cancel(reason: unknown): void {
    if (this.#finished) return;
    this.#finish(Outcome.Cancelled, reason);
    markHandled(this.#reader.cancel(reason));
  }

  #finish(outcome: Outcome, error?: unknown): void {
    if (this.#finished) return;
    this.#finished = true;
    this.probe.finish(outcome, error);
  }

  #refuseChunk(): TypeError {
    const { probe } = this;
    const { via: operation, site } = probe.info;
    const stream = this.#stream.probe;
    const refusal = { reason: "not-bytes", operation, node: probe, stream, chunk: probe.holding, site } as const;
    return refuse(refusal, "each chunk of a body must be a Uint8Array.");
  }
}
