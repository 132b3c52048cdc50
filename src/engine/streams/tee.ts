import { FinishKind } from "../../trace/events";
import { createNode, type NodeTraits, type Origin } from "../recording/origin";
import type { NodeReporter } from "../recording/node-reporter";
import { Deferred, react } from "../webidl/promises";
import { Readable } from "./readable";
import { Reader } from "./reader";

export interface TeeOptions {
  /** Gives the second branch structured clones, as a body's clone() does. A byte tee always copies. */
  cloneChunks?: boolean;
  /** The second branch is the copy that fetch keeps. */
  hiddenCopy?: boolean;
}

export interface Branch<Controller> {
  controller: Controller;
  cancelled: boolean;
  reason?: unknown;
}

/** What the default and byte tees have in common: two branches, and how they cancel and error. */
export abstract class Tee<Controller extends { stream: Readable }> {
  protected readonly source: Readable;
  protected readonly reporter: NodeReporter;
  protected reader: Reader;
  protected reading = false;
  protected branches: Branch<Controller>[] = [];
  readonly #cancelled = new Deferred<unknown>();

  constructor(source: Readable, origin: Origin) {
    this.source = source;
    this.reporter = createNode("tee", "tee", origin);
    this.reader = new Reader(source, this.reporter);
  }

  get streams(): [Readable, Readable] {
    return [this.branches[0].controller.stream, this.branches[1].controller.stream];
  }

  protected createBranchStream(index: number, traits: NodeTraits, { hiddenCopy }: TeeOptions): Readable {
    const hidden = index === 1 && hiddenCopy;
    const label = hidden ? "hidden copy" : hiddenCopy ? "upload" : `branch ${index + 1}`;
    const own = { ...traits, owner: this.reporter.id, ...(hidden && { hiddenCopy }) };
    return new Readable(createNode("readable", label, this.reporter.info, own), this.reporter);
  }

  protected cancelBranch(branch: Branch<Controller>, reason: unknown): Promise<unknown> {
    branch.cancelled = true;
    branch.reason = reason;
    if (this.branches.every(({ cancelled }) => cancelled)) {
      const reasons = this.branches.map((each) => each.reason);
      this.#cancelled.resolve(this.source.cancel(reasons, this.reporter));
      this.reporter.finish(FinishKind.Cancelled);
    }
    return this.#cancelled.promise;
  }

  protected forwardErrors(): void {
    const { reader } = this;
    react(reader.closed.promise, undefined, (error) => {
      if (reader !== this.reader) return;
      for (const stream of this.streams) stream.error(error);
      this.sourceEnded(FinishKind.Failed, error);
    });
  }

  protected sourceEnded(outcome: FinishKind, error?: unknown): void {
    if (this.branches.every(({ cancelled }) => cancelled)) return;
    this.#cancelled.resolve(undefined);
    this.reporter.finish(outcome, error);
  }

  protected copyFailed(error: unknown): void {
    for (const stream of this.streams) stream.error(error);
    this.#cancelled.resolve(this.source.cancel(error, this.reporter));
    this.reporter.finish(FinishKind.Failed, error);
  }
}
