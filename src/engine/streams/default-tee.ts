import { FinishKind } from "../../trace/events";
import type { Origin } from "../recording/origin";
import { FULFILLED, inMicrotask } from "../webidl/promises";
import { DefaultController } from "./default-controller";
import type { Readable } from "./readable";
import type { ReadRequest } from "./reader";
import { countingStrategy } from "./strategy";
import { Tee, type TeeOptions } from "./tee";

const nativeClone = structuredClone;

/** ReadableStreamDefaultTee: https://streams.spec.whatwg.org/#abstract-opdef-readablestreamdefaulttee */
export class DefaultTee extends Tee<DefaultController> {
  readonly #cloneChunks: boolean;
  #readAgain = false;

  constructor(source: Readable, origin: Origin, options: TeeOptions) {
    super(source, origin);
    this.#cloneChunks = options.cloneChunks ?? false;
    const strategy = countingStrategy(1);
    this.branches = [0, 1].map((index) => {
      const controller = new DefaultController(this.createBranchStream(index, strategy.traits, options), strategy);
      const branch = { controller, cancelled: false };
      controller.start({
        start: undefined,
        pull: () => this.#pull(),
        cancel: (reason) => this.cancelBranch(branch, reason),
      });
      return branch;
    });
    this.forwardErrors();
  }

  #pull(): Promise<unknown> {
    if (this.reading) {
      this.#readAgain = true;
    } else {
      this.reading = true;
      this.reader.read(this.#request);
    }
    return FULFILLED;
  }

  readonly #request: ReadRequest = {
    // An error takes a microtask to be noticed, and a chunk must not overtake it.
    chunkSteps: (chunk) => inMicrotask(() => this.#share(chunk)),
    closeSteps: () => {
      this.reading = false;
      for (const { controller, cancelled } of this.branches) if (!cancelled) controller.close();
      this.sourceEnded(FinishKind.Done);
    },
    errorSteps: () => {
      this.reading = false;
    },
  };

  #share(chunk: unknown): void {
    const [first, second] = this.branches;
    this.#readAgain = false;
    let copy = chunk;
    try {
      if (this.#cloneChunks && !second.cancelled) copy = nativeClone(chunk);
    } catch (error) {
      return this.copyFailed(error);
    }
    if (!first.cancelled) first.controller.enqueue(chunk);
    if (!second.cancelled) second.controller.enqueue(copy);
    this.reading = false;
    if (this.#readAgain) this.#pull();
  }
}
