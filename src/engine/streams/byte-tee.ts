import { FinishKind } from "../../trace/events";
import type { Origin } from "../recording/origin";
import type { Bytes, View } from "../webidl/buffers";
import { FULFILLED, inMicrotask } from "../webidl/promises";
import { ByteController } from "./byte-controller";
import type { Readable } from "./readable";
import { Reader, type ReadRequest } from "./reader";
import { byteStrategy } from "./strategy";
import { Tee, type Branch, type TeeOptions } from "./tee";

type ByteBranch = Branch<ByteController>;

/** ReadableByteStreamTee: https://streams.spec.whatwg.org/#abstract-opdef-readablebytestreamtee */
export class ByteTee extends Tee<ByteController> {
  readonly #readAgain = new Set<ByteBranch>();

  constructor(source: Readable, origin: Origin, options: TeeOptions) {
    super(source, origin);
    this.branches = [0, 1].map((index) => {
      const controller = new ByteController(this.createBranchStream(index, byteStrategy().traits, options));
      const branch = { controller, cancelled: false };
      controller.start({
        start: undefined,
        pull: () => this.#pull(branch),
        cancel: (reason) => this.cancelBranch(branch, reason),
      });
      return branch;
    });
    this.forwardErrors();
  }

  #pull(branch: ByteBranch): Promise<unknown> {
    if (this.reading) {
      this.#readAgain.add(branch);
      return FULFILLED;
    }
    this.reading = true;
    const view = branch.controller.byobRequest?.view;
    this.#useReader(Boolean(view));
    if (view) this.reader.readInto(view, 1, this.#request(branch));
    else this.reader.read(this.#request());
    return FULFILLED;
  }

  #useReader(byob: boolean): void {
    if (this.reader.byob === byob) return;
    this.reader.release({ replacing: true });
    this.reader = new Reader(this.source, this.reporter, { byob, replacing: true });
    this.forwardErrors();
  }

  /** `lender` is the branch whose own buffer is being read into, if any. */
  #request(lender?: ByteBranch): ReadRequest {
    const order = lender === this.branches[1] ? this.branches.toReversed() : this.branches;
    return {
      // An error takes a microtask to be noticed, and a chunk must not overtake it.
      chunkSteps: (chunk) => inMicrotask(() => this.#share(chunk as Bytes, order, lender)),
      closeSteps: (view) => this.#close(order, lender, view),
      errorSteps: () => {
        this.reading = false;
      },
    };
  }

  #share(chunk: Bytes, [first, second]: ByteBranch[], lender?: ByteBranch): void {
    this.#readAgain.clear();
    let copy = chunk;
    try {
      if (!first.cancelled && !second.cancelled) copy = chunk.slice();
    } catch (error) {
      return this.copyFailed(error);
    }
    if (!lender) first.controller.enqueue(chunk);
    else if (first.controller.pullIntos.length > 0) first.controller.respond(chunk.length, chunk.buffer);
    second.controller.enqueue(copy);
    this.reading = false;
    const next = this.branches.find((branch) => this.#readAgain.has(branch));
    if (next) this.#pull(next);
  }

  #close(order: ByteBranch[], lender?: ByteBranch, view?: View): void {
    this.reading = false;
    for (const { controller } of order) {
      try {
        controller.close();
      } catch {
        // A branch with half an element read has errored itself, and the other must still close.
      }
    }
    for (const branch of order) {
      if (branch.controller.pullIntos.length === 0 || branch.controller.stream.state !== "closed") continue;
      if (branch !== lender) branch.controller.respond(0);
      else if (view) branch.controller.respond(0, view.buffer);
    }
    this.sourceEnded(FinishKind.Done);
  }
}
