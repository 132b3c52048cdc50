import type { NodeId } from "../../trace/types";
import type { Step } from "../motion/step";
import type { States } from "../words/status";
import { add, opacity, set } from "./svg";

interface View {
  readonly watches: readonly NodeId[];
  update(states: States): void;
}

/** The share of a step that something new takes to fade in. */
const FADE_IN = 0.35;

/** Keeps a node or an edge out of the document until it is created, and up to date from then on. */
export class Part<V extends View> {
  readonly view: V;
  readonly #slot: SVGGElement;
  readonly #element: SVGGElement;
  readonly #createdAt: number;
  #presence = 0;

  constructor(layer: Element, element: SVGGElement, view: V, createdAt: number) {
    this.view = view;
    // The slot keeps the element's place in the order of painting and tabbing.
    this.#slot = add(layer, "g");
    this.#element = element;
    this.#createdAt = createdAt;
  }

  get isDrawn(): boolean {
    return this.#presence > 0;
  }

  draw({ from, to }: Step, progress: number, changed: ReadonlySet<NodeId>, states: States): void {
    const presence = this.#createdAt < from ? 1 : this.#createdAt < to ? Math.min(1, progress / FADE_IN) : 0;
    const isNew = presence > 0 && !this.isDrawn;
    if (isNew || (presence > 0 && this.view.watches.some((node) => changed.has(node)))) this.view.update(states);
    if (presence === this.#presence) return;
    this.#presence = presence;
    set(this.#element, { opacity: opacity(presence) });
    if (isNew) this.#slot.append(this.#element);
    else if (presence === 0) this.#element.remove();
  }
}
