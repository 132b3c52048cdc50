import { ChunkKind } from "../../trace/chunks";
import type { Point } from "../geometry";
import { BADGE, CHUNK } from "../layout/metrics";
import type { SignalKind } from "../motion/signals";
import { printable, textWidth } from "../text";
import type { BadgeName, Mark } from "../types";
import type { Flow } from "../words/flow";
import { add, set, translate } from "./svg";

// The small pieces that the stage and its legend share.

function addCentredText(parent: Element, text: string, x: number = 0, y: number = 0): SVGTextElement {
  const element = add(parent, "text", { x, y: y + 4.2, class: "ss-strong ss-inverse", "text-anchor": "middle" });
  element.textContent = text;
  return element;
}

function addPill(parent: Element, width: number, height: number, rx: number): SVGRectElement {
  return add(parent, "rect", { x: -width / 2, y: -height / 2, width, height, rx });
}

export function addBadge(parent: Element, badge: BadgeName, at: Point): SVGGElement {
  const group = add(parent, "g", { class: "ss-badge", "data-badge": badge, transform: translate(at) });
  add(group, "rect", { width: BADGE[badge], height: BADGE.height, rx: BADGE.height / 2 });
  addCentredText(group, badge, BADGE[badge] / 2, BADGE.height / 2);
  return group;
}

const CONTENTS: Record<ChunkKind, { content: string; rx: number }> = {
  [ChunkKind.Bytes]: { content: "bytes", rx: 4 },
  [ChunkKind.Buffer]: { content: "bytes", rx: 4 },
  [ChunkKind.Text]: { content: "text", rx: 0.5 },
  [ChunkKind.Value]: { content: "value", rx: CHUNK.height / 2 },
};

/** A numbered chunk, centred on its origin. Its shape as well as its colour tells what it holds. */
export class ChunkToken {
  readonly element = add(undefined, "g", { class: "ss-chunk" });
  readonly #shape: SVGRectElement;
  readonly #number = document.createTextNode("");

  constructor(width: number) {
    this.#shape = addPill(this.element, width, CHUNK.height, 0);
    addCentredText(this.element, "").append(this.#number);
  }

  depict(number: number, kind: ChunkKind): this {
    const { content, rx } = CONTENTS[kind] ?? CONTENTS[ChunkKind.Value];
    set(this.element, { "data-content": content });
    set(this.#shape, { rx });
    this.#number.data = String(number);
    return this;
  }
}

export function addSignal(parent: Element, kind: SignalKind): SVGGElement {
  const group = add(parent, "g", { class: "ss-signal", "data-signal": kind });
  addPill(group, textWidth(kind, "strong") + 14, BADGE.height, BADGE.height / 2);
  addCentredText(group, kind);
  return group;
}

export function addCallout(parent: Element, text: string): SVGGElement {
  const group = add(parent, "g", { class: "ss-callout" });
  addPill(group, textWidth(text, "strong") + 18, 20, 6);
  addCentredText(group, text);
  return group;
}

const MARK_SHAPES: Record<Mark["severity"], string> = {
  error: "M-4-9.5h8l5.5 5.5v8l-5.5 5.5h-8l-5.5-5.5v-8z",
  warning: "M0-12l11.5 20h-23z",
  note: "M0-9a9 9 0 010 18a9 9 0 010-18z",
};

export function addMark(parent: Element, severity: Mark["severity"], label: string): SVGGElement {
  const group = add(parent, "g", { class: "ss-mark", "data-severity": severity });
  add(group, "title").textContent = printable(label);
  add(group, "path", { d: MARK_SHAPES[severity] });
  addCentredText(group, severity === "note" ? "i" : "!");
  return group;
}

/** The sign in the middle of an edge, so that its state does not rest on colour. */
export const FLOW_SIGNS: Partial<Record<Flow, string>> = {
  backpressure: "M-1.5-3l-3 3l3 3M4-3l-3 3l3 3",
  errored: "M-3-3l6 6M3-3l-6 6",
};
