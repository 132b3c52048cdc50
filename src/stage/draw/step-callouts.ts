import { apiWords } from "../../trace/apis";
import { detailAt, type HazardDetail } from "../../trace/details";
import { EventType, type TraceEvent } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { NodeId, Position } from "../../trace/types";
import { fitText, printable, textWidth } from "../text";
import type { BadgeName } from "../types";
import type { Shell } from "./node-view";
import { add, set, translate } from "./svg";
import { addCallout } from "./tokens";

const MOST_EVENTS = 64;
const WIDEST_CALLOUT = 220;
/** A finding's mark sits on the node's lower corner, so a callout that would reach it hangs lower. */
const MARK_ROOM = { aside: 22, below: 15 };

const HAZARD_WORDS: Partial<Record<HazardDetail["hazard"], string>> = {
  "stringified-body": "became a string",
  "split-character": "a character is cut",
  "split-json": "JSON is cut",
  "detached-buffer": "buffer is detached",
};

/** Points out what the current step did that no movement shows: a badge that turned on, a call that was refused. */
export class StepCallouts {
  readonly #replay: Replay;
  readonly #layer: SVGGElement;
  #badges: SVGGElement[] = [];

  constructor(parent: Element, replay: Replay) {
    this.#replay = replay;
    this.#layer = add(parent, "g", { "aria-hidden": true });
  }

  draw(from: Position, to: Position, shellOf: (node: NodeId) => Shell | undefined): void {
    for (const badge of this.#badges) set(badge, { "data-fresh": undefined });
    this.#badges = [];
    if (this.#layer.firstChild) this.#layer.replaceChildren();
    for (let index = Math.max(from, to - MOST_EVENTS); index < to; index++) {
      const event = this.#replay.event(index);
      for (const [node, name] of this.#badgesSetBy(event)) {
        const badge = shellOf(node)?.badge(name);
        if (badge) this.#badges.push(badge);
      }
      const words = this.#complaintOf(event);
      const box = words && (shellOf(event.node) ?? shellOf(event.other))?.box;
      if (!box) continue;
      const text = fitText(printable(words), "strong", WIDEST_CALLOUT);
      const reachesMark = textWidth(text, "strong") > box.width - 2 * MARK_ROOM.aside;
      const y = box.y + box.height + (reachesMark ? MARK_ROOM.below : 3);
      set(addCallout(this.#layer, text), { transform: translate({ x: box.x + box.width / 2, y }) });
    }
    for (const badge of this.#badges) set(badge, { "data-fresh": true });
  }

  #badgesSetBy({ type, node, index }: TraceEvent): [NodeId, BadgeName][] {
    if (type === EventType.Lock) return [[node, "locked"]];
    if (type === EventType.MarkUsed) return [[node, "bodyUsed"]];
    if (type !== EventType.Disturb) return [];
    const frames = this.#replay.graph
      .bodyOwnersOf(node)
      .filter((frame) => this.#replay.state(frame, index).body === node);
    return [[node, "disturbed"], ...frames.map((frame): [NodeId, BadgeName] => [frame, "bodyUsed"])];
  }

  #complaintOf({ detail }: TraceEvent): string | undefined {
    const refusal = detailAt(this.#replay.trace, detail, "refusal");
    const hazard = detailAt(this.#replay.trace, detail, "hazard");
    return refusal
      ? `✕ ${apiWords(refusal.operation)} fails`
      : hazard && (HAZARD_WORDS[hazard.hazard] ?? "see the finding");
  }
}
