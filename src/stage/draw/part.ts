import type { States } from "../../model/node-state";
import type { NodeId } from "../../trace/types";
import type { Box } from "../geometry";
import type { Step } from "../motion/step";
import type { Snapshots } from "./snapshots";
import { add, opacity, set, show } from "./svg";

interface View {
  readonly watches: readonly NodeId[];
  update(states: States): void;
}

/** The share of a step that something new takes to fade in. */
const FADE_IN = 0.35;

/** Keeps a node or an edge out of the document until it is created, and up to date from then on. */
export class Part<V extends View> {
  readonly view: V;
  /** All the room that it ever takes. */
  readonly extent: Box;
  readonly #slot: SVGGElement;
  readonly #element: SVGGElement;
  readonly #createdAt: number;
  /** For each node that it watches, how many of that node's events it shows. */
  readonly #shown: number[] = [];
  #presence = 0;
  #isParked = false;

  constructor(layer: Element, element: SVGGElement, view: V, createdAt: number, extent: Box) {
    this.view = view;
    this.extent = extent;
    // The slot keeps the element's place in the order of painting and tabbing.
    this.#slot = add(layer, "g");
    this.#element = element;
    this.#createdAt = createdAt;
  }

  get isDrawn(): boolean {
    return this.#presence > 0;
  }

  /** Hides it until the next draw, so that it costs the browser nothing while it is out of view. */
  park(): void {
    if (!this.#isParked) show(this.#slot, false);
    this.#isParked = true;
  }

  draw({ from, to }: Step, progress: number, snapshots: Snapshots): void {
    if (this.#isParked) show(this.#slot, true);
    this.#isParked = false;
    const presence = this.#createdAt < from ? 1 : this.#createdAt < to ? Math.min(1, progress / FADE_IN) : 0;
    if (presence > 0 && this.#catchUp(snapshots)) this.view.update(snapshots.states);
    if (presence === this.#presence) return;
    if (!this.isDrawn) this.#slot.append(this.#element);
    else if (presence === 0) this.#element.remove();
    this.#presence = presence;
    set(this.#element, { opacity: opacity(presence) });
  }

  #catchUp(snapshots: Snapshots): boolean {
    let hasChanged = false;
    this.view.watches.forEach((node, i) => {
      const { count } = snapshots.of(node);
      hasChanged ||= count !== this.#shown[i];
      this.#shown[i] = count;
    });
    return hasChanged;
  }
}
