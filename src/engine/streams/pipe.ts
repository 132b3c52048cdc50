import { EventType, FinishKind } from "../../trace/events";
import { PIPE_OPTIONS, type SiteId } from "../../trace/types";
import { createNode, type Origin } from "../recording/origin";
import type { NodeReporter } from "../recording/node-reporter";
import { refuse } from "../recording/refuse";
import { onAbort } from "../webidl/abort";
import { Deferred, FULFILLED, inMicrotask, markHandled, noop, react, rejectedWith } from "../webidl/promises";
import type { Settler } from "../webidl/promises";
import type { Readable } from "./readable";
import { Reader, type ReadRequest } from "./reader";
import type { Writable } from "./writable";
import { Writer } from "./writer";

export interface PipeOptions {
  preventAbort: boolean;
  preventCancel: boolean;
  preventClose: boolean;
  signal: AbortSignal | undefined;
}

const NO_OPTIONS: PipeOptions = { preventAbort: false, preventCancel: false, preventClose: false, signal: undefined };

type Action = () => Promise<unknown>;
type Failure = { error: unknown };

/** ReadableStreamPipeTo: https://streams.spec.whatwg.org/#readable-stream-pipe-to */
export function pipeTo(
  source: Readable,
  destination: Writable,
  origin: Origin,
  options: PipeOptions = NO_OPTIONS,
): Promise<undefined> {
  return new Pipe(source, destination, origin, options).run();
}

export function pipeThrough(source: Readable, destination: Writable, origin: Origin, options?: PipeOptions): void {
  markHandled(pipeTo(source, destination, origin, options));
}

class Pipe {
  readonly #source: Readable;
  readonly #destination: Writable;
  readonly #options: PipeOptions;
  readonly #reporter: NodeReporter;
  readonly #reader: Reader;
  readonly #writer: Writer;
  readonly #done = new Deferred();
  #shuttingDown = false;
  #waitingForRoom = false;
  /** A chunk that has been read, and is written a microtask later. */
  #held: unknown;
  /** Chunks that have been read, and whose write has not settled. */
  #unwritten = 0;
  #onAllWritten?: () => void;
  #stopListening = noop;

  constructor(source: Readable, destination: Writable, origin: Origin, options: PipeOptions) {
    const given = PIPE_OPTIONS.filter((name) => options[name]);
    this.#source = source;
    this.#destination = destination;
    this.#options = options;
    this.#reporter = createNode("pipe", "pipe", origin, { options: given });
    this.#reader = new Reader(source, this.#reporter);
    this.#writer = new Writer(destination, this.#reporter);
    source.disturb(this.#reporter);
  }

  run(): Promise<undefined> {
    const source = this.#source;
    const destination = this.#destination;
    const { signal } = this.#options;
    if (signal?.aborted) {
      this.#signalled(signal.reason);
      return this.#done.promise;
    }
    const { recorder } = this.#reporter;
    if (signal)
      this.#stopListening = onAbort(signal, () => this.#signalled(signal.reason, recorder.siteOfAbort(signal)));

    if (source.state === "errored") this.#sourceErrored(source.storedError);
    else if (destination.state === "errored") this.#destinationErrored(destination.storedError);
    else if (source.state === "closed") this.#sourceClosed();
    else if (destination.closeQueuedOrInFlight || destination.state === "closed") this.#destinationClosed();
    if (this.#shuttingDown) return this.#done.promise;

    react(this.#reader.closed.promise, this.#sourceClosed, this.#sourceErrored);
    react(this.#writer.closed.promise, undefined, this.#destinationErrored);
    this.#writer.onReady = () => {
      if (!this.#waitingForRoom) return;
      this.#waitingForRoom = false;
      inMicrotask(this.#readIfRoom);
    };
    inMicrotask(this.#readIfRoom);
    return this.#done.promise;
  }

  readonly #readIfRoom = (): void => {
    if (this.#shuttingDown || !this.#destination.open || this.#source.state !== "readable") return;
    if (this.#destination.backpressure) this.#waitingForRoom = true;
    else this.#reader.read(this.#read);
  };

  readonly #read: ReadRequest = {
    // A source's enqueue() must not run the sink's write() before it returns.
    chunkSteps: (chunk) => {
      this.#held = chunk;
      this.#unwritten++;
      inMicrotask(this.#writeHeld);
    },
    closeSteps: noop,
    errorSteps: noop,
  };

  readonly #writeHeld = (): void => {
    const chunk = this.#held;
    this.#held = undefined;
    if (!this.#writer.stream) return;
    this.#writer.write(chunk, this.#write);
    this.#readIfRoom();
  };

  readonly #writeSettled = (): void => {
    if (--this.#unwritten === 0 && this.#onAllWritten) inMicrotask(this.#onAllWritten);
  };

  readonly #write: Settler = { resolve: this.#writeSettled, reject: this.#writeSettled };

  readonly #sourceErrored = (error: unknown): void => {
    const abort: Action = () => this.#destination.abort(error, this.#reporter);
    this.#shutDown(this.#options.preventAbort ? undefined : abort, { error });
  };

  readonly #destinationErrored = (error: unknown): void => {
    const cancel: Action = () => this.#source.cancel(error, this.#reporter);
    this.#shutDown(this.#options.preventCancel ? undefined : cancel, { error });
  };

  readonly #sourceClosed = (): void => {
    this.#shutDown(this.#options.preventClose ? undefined : () => this.#closeDestination());
  };

  #destinationClosed(): void {
    const { api: operation, site } = this.#reporter.info;
    const refusal = {
      reason: "ended",
      operation,
      node: this.#reporter,
      stream: this.#destination.reporter,
      site,
    } as const;
    this.#destinationErrored(refuse(refusal, "the destination is closing or closed."));
  }

  /**
   * WritableStreamDefaultWriterCloseWithErrorPropagation:
   * https://streams.spec.whatwg.org/#writable-stream-default-writer-close-with-error-propagation
   */
  #closeDestination(): Promise<unknown> {
    const destination = this.#destination;
    if (destination.closeQueuedOrInFlight || destination.state === "closed") return FULFILLED;
    return destination.state === "errored" ? rejectedWith(destination.storedError) : destination.close(this.#reporter);
  }

  #signalled(error: unknown, abortedAt: SiteId = 0): void {
    if (this.#shuttingDown) return;
    const { preventAbort, preventCancel } = this.#options;
    if (abortedAt) this.#reporter.site = abortedAt;
    this.#reporter.report(EventType.Signal);
    const stopBoth: Action = () => {
      const aborts = !preventAbort && this.#destination.state === "writable";
      const aborting = aborts ? this.#destination.abort(error, this.#reporter) : FULFILLED;
      const cancels = !preventCancel && this.#source.state === "readable";
      const cancelling = cancels ? this.#source.cancel(error, this.#reporter) : FULFILLED;
      const both = new Deferred();
      let waiting = 2;
      const fulfilled = (): void => void (--waiting === 0 && both.resolve(undefined));
      for (const action of [aborting, cancelling]) react(action, fulfilled, both.reject);
      return both.promise;
    };
    this.#shutDown(stopBoth, { error }, FinishKind.Cancelled);
  }

  /** Shutdown with an action: https://streams.spec.whatwg.org/#rs-pipeTo-shutdown-with-action */
  #shutDown(action: Action | undefined, failure?: Failure, outcome: FinishKind = FinishKind.Failed): void {
    if (this.#shuttingDown) return;
    this.#shuttingDown = true;
    const finalize = (): void => this.#finalize(failure ? outcome : FinishKind.Done, failure?.error);
    const act = (): void => {
      if (!action) return finalize();
      react(action(), finalize, (error) => this.#finalize(FinishKind.Failed, error));
    };
    if (!this.#destination.open) return act();
    const actOnceWritten = (): void => {
      this.#onAllWritten = this.#unwritten === 0 ? undefined : actOnceWritten;
      if (this.#unwritten === 0) act();
    };
    inMicrotask(actOnceWritten);
  }

  /** Finalize: https://streams.spec.whatwg.org/#rs-pipeTo-finalize */
  #finalize(outcome: FinishKind, error: unknown): void {
    this.#writer.release();
    this.#reader.release();
    this.#stopListening();
    this.#reporter.finish(outcome, error);
    if (outcome === FinishKind.Done) this.#done.resolve(undefined);
    else this.#done.reject(error);
  }
}
