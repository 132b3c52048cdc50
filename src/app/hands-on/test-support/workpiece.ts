import { runInTest } from "../../../runtime/test-support/run";
import type { RuleName } from "../../../trace/rules";
import { Replay } from "../../../trace/replay";
import type { NodeId } from "../../../trace/types";
import type { Action } from "../writing/action";
import { extend, type Extension } from "../writing/extend";
import { Foresight } from "../writing/foresight";
import { findOperation, offerFor, type Offer } from "../writing/offer";
import type { Situation } from "../writing/operation";
import { Outline } from "../writing/outline";
import { partsFor } from "../writing/parts";
import { findReach } from "../writing/reach";

/** A program that a test adds to as the menus would, with no store. */
export class Workpiece {
  at!: Situation;
  readonly #rules: RuleName[];

  static async of(source = "", rules: RuleName[] = []) {
    const piece = new Workpiece(rules);
    await piece.#settle(source, new Replay(await piece.#run(source)));
    return piece;
  }

  private constructor(rules: RuleName[]) {
    this.#rules = rules;
  }

  get source() {
    return this.at.outline.source;
  }

  /** The node that this code names. */
  node(path: string): NodeId {
    const found = [...this.at.paths].find(([, each]) => each === path);
    if (!found) throw new Error(`${path} is not among ${[...this.at.paths.values()]}`);
    return found[0];
  }

  offer(path: string): Offer {
    return offerFor(this.at, this.node(path));
  }

  add(id: string) {
    const parts = Object.values(partsFor(this.at.outline, this.at.settings.highWaterMark)).flat();
    return this.apply(parts.find((part) => part.id === id)!.action);
  }

  do(path: string, id: string) {
    const action = findOperation(this.offer(path), id)?.action;
    if (!action) throw new Error(`${path} has no ${id} among ${this.offer(path).operations.map((each) => each.id)}`);
    return this.apply(action);
  }

  async apply(action: Action): Promise<Extension> {
    const extension = await extend(this.at, action, this.#run);
    await this.#settle(extension.source, new Replay(extension.trace));
    return extension;
  }

  readonly #run = (source: string) => runInTest(source, { rules: this.#rules });

  async #settle(source: string, replay: Replay) {
    const outline = new Outline(source);
    const reach = await findReach(outline, replay, this.#run);
    if (!reach) throw new Error(`Nothing can be added (${replay.trace.end.message}) to:\n${source}`);
    this.at = { ...reach, replay, outline, foresee: new Foresight(replay), settings: { highWaterMark: 2, chunk: "" } };
  }
}
