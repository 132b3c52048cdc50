import type { EdgeState } from "../../model/node-state";
import { ChunkKind } from "../../trace/chunks";
import type { Point } from "../geometry";
import { BADGE, CHUNK } from "../layout/metrics";
import type { SignalKind } from "../motion/signals";
import { printable, textWidth } from "../text";
import type { BadgeName, Mark } from "../types";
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

/** Detail spells a badge out. A card has room only for a small word or a sign. */
export type BadgeForm = "word" | "small" | "sign";

const BADGE_SIGNS: Record<BadgeName, string> = {
  locked: "M5.5 8.5h7v4.5h-7zM6.8 8.5v-1.7a2.2 2.2 0 014.4 0v1.7",
  disturbed: "M4.5 7.4q2.25-2.6 4.5 0t4.5 0M4.5 11q2.25-2.6 4.5 0t4.5 0",
  bodyUsed: "M5.3 9.3l2.6 2.6l4.8-5.4",
};

export function badgeWidth(badge: BadgeName, form: BadgeForm): number {
  return form === "sign" ? BADGE.height : BADGE[badge] - (form === "small" ? 6 : 0);
}

export function addBadge(parent: Element, badge: BadgeName, at: Point, form: BadgeForm = "word"): SVGGElement {
  const group = add(parent, "g", {
    class: "ss-badge",
    "data-badge": badge,
    "data-form": form,
    transform: translate(at),
  });
  const width = badgeWidth(badge, form);
  add(group, "rect", { width, height: BADGE.height, rx: BADGE.height / 2 });
  if (form !== "sign") addCentredText(group, badge, width / 2, BADGE.height / 2 - (form === "small" ? 0.3 : 0));
  else {
    add(group, "path", { d: BADGE_SIGNS[badge] });
    add(group, "title").textContent = badge;
  }
  return group;
}

export function tagWidth(text: string): number {
  return Math.ceil(textWidth(text, "small")) + 16;
}

/** A word or two on a pill, with its upper left corner at `at`. */
export function addTag(parent: Element, className: string, text: string, at: Point): SVGGElement {
  const width = tagWidth(text);
  const group = add(parent, "g", { class: `ss-tag ${className}`, transform: translate(at) });
  add(group, "rect", { width, height: BADGE.height, rx: BADGE.height / 2 });
  add(group, "text", { x: width / 2, y: 12.9, class: "ss-small ss-inverse", "text-anchor": "middle" }).append(text);
  return group;
}

interface Contents {
  content: "bytes" | "text" | "value";
  /** How round its corners are. */
  rx: number;
}

const CONTENTS: Record<ChunkKind, Contents> = {
  [ChunkKind.Bytes]: { content: "bytes", rx: 4 },
  [ChunkKind.Buffer]: { content: "bytes", rx: 4 },
  [ChunkKind.Text]: { content: "text", rx: 0.5 },
  [ChunkKind.Value]: { content: "value", rx: CHUNK.height / 2 },
};

export function contentsOf(kind: ChunkKind): Contents {
  return CONTENTS[kind] ?? CONTENTS[ChunkKind.Value];
}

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
    const { content, rx } = contentsOf(kind);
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
export const EDGE_SIGNS: Partial<Record<EdgeState, string>> = {
  backpressure: "M-1.5-3l-3 3l3 3M4-3l-3 3l3 3",
  errored: "M-3-3l6 6M3-3l-6 6",
};
