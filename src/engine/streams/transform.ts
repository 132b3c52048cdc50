import type { Codec } from "../../trace/apis";
import { Callback } from "../../trace/events";
import { createNode, type Origin } from "../recording/origin";
import type { NodeReporter } from "../recording/node-reporter";
import { refuse } from "../recording/refuse";
import type { Callable } from "../webidl/convert";
import { Deferred, FULFILLED, react, rejectedWith } from "../webidl/promises";
import { DefaultController } from "./default-controller";
import { Readable } from "./readable";
import { countingStrategy, type Strategy } from "./strategy";
import { Writable } from "./writable";
import { WritableController } from "./writable-controller";

export interface TransformerAlgorithms {
  /** Without it, each chunk is passed on as it is. */
  transform?(chunk: unknown): Promise<unknown>;
  flush?(): Promise<unknown>;
  cancel?(reason: unknown): Promise<unknown>;
}

interface Sides {
  writable: Strategy;
  readable: Strategy;
}

export const DEFAULT_SIDES: Sides = { writable: countingStrategy(1), readable: countingStrategy(0) };

/** What is behind a TransformStream and its controller. */
export class Transform {
  readonly reporter: NodeReporter;
  readonly writable: Writable;
  readonly readable: Readable;
  algorithms?: TransformerAlgorithms;
  facade?: object;
  readonly #output: DefaultController;
  #backpressure = true;
  #backpressureChange?: Deferred;
  #finished?: Deferred;

  /**
   * Set up: https://streams.spec.whatwg.org/#transformstream-set-up
   * A transform that another standard defines. Its steps may throw, and its chunks are the engine's own.
   */
  static builtIn(codec: Codec | undefined, origin: Origin, define: (transform: Transform) => BuiltInSteps): Transform {
    const reporter = createNode("transform", codec ?? "proxy", origin, codec && { codec });
    const stream = new Transform(reporter, DEFAULT_SIDES, FULFILLED);
    const { transform, flush } = define(stream);
    stream.algorithms = {
      transform: transform && ((chunk) => stream.reporter.invoke(Callback.Transform, transform, undefined, [chunk])),
      flush: () => stream.reporter.invoke(Callback.Flush, flush, undefined, []),
    };
    return stream;
  }

  /** InitializeTransformStream: https://streams.spec.whatwg.org/#initialize-transform-stream */
  constructor(reporter: NodeReporter, sides: Sides, started: Promise<unknown>) {
    const side = (kind: keyof Sides): NodeReporter =>
      createNode(kind, kind, reporter.info, { ...sides[kind].traits, owner: reporter.id });
    this.reporter = reporter;
    this.writable = new Writable(side("writable"), reporter);
    new WritableController(this.writable, sides.writable).start({
      start: () => started,
      write: (chunk) => this.#write(chunk),
      close: () => this.#close(),
      abort: (reason) => this.#abort(reason),
    });
    this.readable = new Readable(side("readable"), reporter);
    this.#output = new DefaultController(this.readable, sides.readable).start({
      start: () => started,
      pull: () => this.#pull(),
      cancel: (reason) => this.#cancel(reason),
    });
  }

  get desiredSize(): number | null {
    return this.#output.desiredSize;
  }

  /**
   * TransformStreamDefaultControllerEnqueue:
   * https://streams.spec.whatwg.org/#transform-stream-default-controller-enqueue
   */
  enqueue(chunk: unknown): void {
    if (!this.#output.canCloseOrEnqueue) {
      const message = "the readable side is closed, cancelled or errored.";
      const refusal = {
        reason: "ended",
        operation: "enqueue",
        node: this.reporter,
        stream: this.readable.reporter,
      } as const;
      throw this.reporter.info.userDriven ? refuse(refusal, message) : new TypeError(`enqueue(): ${message}`);
    }
    try {
      this.#output.enqueue(chunk);
    } catch (error) {
      this.#errorWritableAndUnblockWrite(error);
      throw this.readable.storedError;
    }
    if (!this.#output.shouldCallPull && !this.#backpressure) this.#setBackpressure(true);
  }

  /** TransformStreamError: https://streams.spec.whatwg.org/#transform-stream-error */
  error(error: unknown): void {
    this.readable.error(error);
    this.#errorWritableAndUnblockWrite(error);
  }

  /**
   * TransformStreamDefaultControllerTerminate:
   * https://streams.spec.whatwg.org/#transform-stream-default-controller-terminate
   */
  terminate(): void {
    this.#output.close();
    this.#errorWritableAndUnblockWrite(new TypeError("The transform has been terminated."));
  }

  /**
   * TransformStreamErrorWritableAndUnblockWrite:
   * https://streams.spec.whatwg.org/#transform-stream-error-writable-and-unblock-write
   */
  #errorWritableAndUnblockWrite(error: unknown): void {
    this.algorithms = undefined;
    this.writable.controller.errorIfNeeded(error);
    if (this.#backpressure) this.#setBackpressure(false);
  }

  /** TransformStreamSetBackpressure: https://streams.spec.whatwg.org/#transform-stream-set-backpressure */
  #setBackpressure(backpressure: boolean): void {
    this.#backpressureChange?.resolve(undefined);
    this.#backpressureChange = undefined;
    this.#backpressure = backpressure;
  }

  #nextBackpressureChange(): Promise<undefined> {
    return (this.#backpressureChange ??= new Deferred()).promise;
  }

  /**
   * TransformStreamDefaultSourcePullAlgorithm: https://streams.spec.whatwg.org/#transform-stream-default-source-pull
   */
  #pull(): Promise<unknown> {
    this.#setBackpressure(false);
    return this.#nextBackpressureChange();
  }

  /**
   * TransformStreamDefaultSinkWriteAlgorithm:
   * https://streams.spec.whatwg.org/#transform-stream-default-sink-write-algorithm
   */
  #write(chunk: unknown): Promise<unknown> {
    if (!this.#backpressure) return this.#performTransform(chunk);
    return react(this.#nextBackpressureChange(), () => {
      if (this.writable.state === "erroring") throw this.writable.storedError;
      return this.#performTransform(chunk);
    });
  }

  /**
   * TransformStreamDefaultControllerPerformTransform:
   * https://streams.spec.whatwg.org/#transform-stream-default-controller-perform-transform
   */
  #performTransform(chunk: unknown): Promise<unknown> {
    const { algorithms } = this;
    // The standard leaves this open: a write can come after cancel() has cleared the algorithms, and before it errors
    // the writable side. The write waits for that error.
    if (!algorithms && this.#finished) {
      const fail = (): Promise<never> => rejectedWith(this.writable.storedError);
      return react(this.#finished.promise, fail, fail);
    }
    const transforming = algorithms?.transform ? algorithms.transform(chunk) : this.#passOn(chunk);
    return react(transforming, this.#transformed, this.#transformFailed);
  }

  #passOn(chunk: unknown): Promise<unknown> {
    try {
      this.enqueue(chunk);
      return FULFILLED;
    } catch (error) {
      return rejectedWith(error);
    }
  }

  readonly #transformed = (): void => this.reporter.returned(Callback.Transform);

  readonly #transformFailed = (error: unknown): never => {
    this.reporter.threw(Callback.Transform, error);
    this.error(error);
    throw error;
  };

  /**
   * TransformStreamDefaultSinkCloseAlgorithm:
   * https://streams.spec.whatwg.org/#transform-stream-default-sink-close-algorithm
   */
  #close(): Promise<unknown> {
    return this.#finish(Callback.Flush, (algorithms) => algorithms.flush?.(), this.readable, {
      fulfilled: () => this.#output.close(),
      rejected: (error) => this.readable.error(error),
    });
  }

  /**
   * TransformStreamDefaultSinkAbortAlgorithm:
   * https://streams.spec.whatwg.org/#transform-stream-default-sink-abort-algorithm
   */
  #abort(reason: unknown): Promise<unknown> {
    return this.#finish(Callback.Cancel, (algorithms) => algorithms.cancel?.(reason), this.readable, {
      fulfilled: () => this.readable.error(reason),
      rejected: (error) => this.readable.error(error),
    });
  }

  /**
   * TransformStreamDefaultSourceCancelAlgorithm:
   * https://streams.spec.whatwg.org/#transform-stream-default-source-cancel
   */
  #cancel(reason: unknown): Promise<unknown> {
    return this.#finish(Callback.Cancel, (algorithms) => algorithms.cancel?.(reason), this.writable, {
      fulfilled: () => this.#errorWritableAndUnblockWrite(reason),
      rejected: (error) => this.#errorWritableAndUnblockWrite(error),
    });
  }

  /** Closing, aborting and cancelling each run one last callback, and then pass the end on to the other side. */
  #finish(
    callback: Callback,
    run: (algorithms: TransformerAlgorithms) => Promise<unknown> | undefined,
    otherSide: Readable | Writable,
    passOn: { fulfilled(): void; rejected(error: unknown): void },
  ): Promise<unknown> {
    if (this.#finished) return this.#finished.promise;
    const finished = (this.#finished = new Deferred());
    const running = (this.algorithms && run(this.algorithms)) ?? FULFILLED;
    this.algorithms = undefined;
    react(
      running,
      () => {
        this.reporter.returned(callback);
        if (otherSide.state === "errored") return finished.reject(otherSide.storedError);
        passOn.fulfilled();
        finished.resolve(undefined);
      },
      (error) => {
        this.reporter.threw(callback, error);
        passOn.rejected(error);
        finished.reject(error);
      },
    );
    return finished.promise;
  }
}

interface BuiltInSteps {
  transform?: Callable;
  flush?: Callable;
}
