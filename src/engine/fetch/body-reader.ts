import { EventType, FinishKind } from "../../trace/events";
import { createNode, type Origin } from "../recording/origin";
import type { NodeReporter } from "../recording/node-reporter";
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
  readonly reporter: NodeReporter;
  readonly #stream: Readable;
  readonly #reader: Reader;
  #destination?: NodeReporter;
  #finished = false;

  constructor(stream: Readable, origin: Origin) {
    this.reporter = createNode("reader", "reader", origin);
    this.#stream = stream;
    this.#reader = new Reader(stream, this.reporter);
  }

  /** Shows each chunk going on to this node. */
  forwardTo(destination: NodeReporter): this {
    this.#destination = destination;
    destination.report(EventType.Link, this.reporter);
    return this;
  }

  /**
   * Incrementally-read loop: https://fetch.spec.whatwg.org/#incrementally-read-loop
   * Reads one chunk. The steps get a copy, since the program may use its buffer again.
   */
  read(steps: BodySteps): void {
    const fail = (error: unknown): void => {
      this.#finish(FinishKind.Failed, error);
      steps.error(error);
    };
    this.#reader.read({
      chunkSteps: (chunk) => {
        if (!isUint8Array(chunk)) return fail(this.#refuseChunk());
        this.#destination?.report(EventType.Forward, this.reporter, this.reporter.holding);
        steps.chunk(chunk.length === 0 ? new Uint8Array() : new Uint8Array(chunk));
      },
      closeSteps: () => {
        this.#finish(FinishKind.Done);
        steps.end();
      },
      errorSteps: fail,
    });
  }

  /** The next chunk, or null at the end. */
  next(): Promise<Bytes | null> {
    return new Promise((resolve, reject) => this.read({ chunk: resolve, end: () => resolve(null), error: reject }));
  }

  /**
   * Read all bytes: https://streams.spec.whatwg.org/#readablestreamdefaultreader-read-all-bytes
   * Chunks that are ready are read in a loop, as recursion would overflow the stack.
   */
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
    this.#finish(FinishKind.Cancelled, reason);
    markHandled(this.#reader.cancel(reason));
  }

  #finish(outcome: FinishKind, error?: unknown): void {
    if (this.#finished) return;
    this.#finished = true;
    this.reporter.finish(outcome, error);
  }

  #refuseChunk(): TypeError {
    const { reporter } = this;
    const { api: operation, site } = reporter.info;
    const stream = this.#stream.reporter;
    const refusal = { reason: "not-bytes", operation, node: reporter, stream, chunk: reporter.holding, site } as const;
    return refuse(refusal, "each chunk of a body must be a Uint8Array.");
  }
}
