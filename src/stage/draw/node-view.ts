import { isOneOf, TRANSFER_CALLS } from "../../trace/apis";
import type { Replay } from "../../trace/replay";
import type { States } from "../../model/node-state";
import { titleOf } from "../../model/titles";
import type { NodeId } from "../../trace/types";
import type { Box, Point } from "../geometry";
import { printable, type Font } from "../text";
import type { BadgeName } from "../types";
import { titleFont } from "../words/labels";
import { add, set, translate } from "./svg";
import { addBadge, type BadgeForm } from "./tokens";

/** Draws one node. It is updated only when the state of a node that it watches has changed. */
export interface NodeView {
  readonly shell: Shell;
  readonly watches: readonly NodeId[];
  update(states: States): void;
}

export interface Title {
  /** For `data-name`. */
  name: string;
  /** As it is shown, which may tell it from its namesakes. */
  text: string;
  font: Font;
}

function titleIn(replay: Replay, node: NodeId): Title {
  return { name: replay.graph.name(node), text: titleOf(replay, node), font: titleFont(replay, node) };
}

/** What every node and card has: its public attributes, a handle to select it by, and perhaps badges beside that handle. */
export class Shell {
  readonly element: SVGGElement;
  readonly handle: SVGGElement;
  readonly name: string;
  readonly font: Font;
  box: Box;
  readonly #kind: string;
  readonly #badges = new Map<BadgeName, SVGGElement>();
  #tabIndex = 0;

  constructor(replay: Replay, node: NodeId, box: Box, title: Title = titleIn(replay, node)) {
    const { kind, api } = replay.trace.nodes[node];
    this.#kind = kind;
    this.name = printable(title.text);
    this.font = title.font;
    this.box = box;
    this.element = add(undefined, "g", {
      "data-node": node,
      "data-kind": this.#kind,
      "data-name": printable(title.name),
      // A transferred stream crosses to another realm here.
      "data-crossing": (kind === "transform" && isOneOf(api, TRANSFER_CALLS)) || undefined,
      role: "group",
      tabindex: -1,
      transform: translate(box),
    });
    // A button may not hold other buttons, so the badges are its siblings.
    this.handle = add(this.element, "g", { class: "ss-handle", role: "button", tabindex: 0, "aria-pressed": false });
  }

  addBadge(badge: BadgeName, at: Point, form: BadgeForm = "word"): void {
    const element = addBadge(this.element, badge, at, form);
    set(element, { role: "button", tabindex: this.#tabIndex });
    this.#badges.set(badge, element);
  }

  /** `about` is the node that the badge tells of, if that is not the shell's own. */
  setBadge(badge: BadgeName, isOn: boolean, about?: NodeId): void {
    const element = this.#badges.get(badge);
    if (!element) return;
    set(this.element, { [badge === "bodyUsed" ? "data-body-used" : `data-${badge}`]: isOn });
    set(element, { "data-on": isOn, "data-about": about, "aria-label": `${badge}: ${isOn} (${this.name})` });
  }

  badge(name: BadgeName): SVGGElement | undefined {
    return this.#badges.get(name);
  }

  /** Sets `data-state`, and what a screen reader says. */
  describe(state: string, ...words: (string | undefined)[]): void {
    set(this.element, { "data-state": state });
    const label = [...new Set([this.name, this.#kind, ...words])].filter(Boolean).join(", ");
    set(this.handle, { "aria-label": printable(label) });
  }

  /** Leaves the node to the arrow keys. */
  skipWhenTabbing(): void {
    this.#tabIndex = -1;
    for (const element of [this.handle, ...this.#badges.values()]) set(element, { tabindex: -1 });
  }
}
