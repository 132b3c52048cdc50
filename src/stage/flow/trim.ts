import type { Card, CardId } from "../../model/flow/types";
import { formatNumber } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";
import type { Shell } from "../draw/node-view";
import { set } from "../draw/svg";
import { addTag, badgeWidth, tagWidth, type BadgeForm } from "../draw/tokens";
import type { Point, Size } from "../geometry";
import { BADGE } from "../layout/metrics";
import type { BadgeName } from "../types";

// What sits on a card's edges: its badges, the pace-setter's tag and a stack's count.

export const PACE_WORDS = "sets the pace";
const BADGE_GAP = 3;
/** How far in from a corner they begin. */
const EDGE_INSET = 8;

export function addPaceTag(parent: Element): void {
  addTag(parent, "ss-pace", PACE_WORDS, { x: EDGE_INSET, y: -BADGE.height / 2 });
}

/** The least width of a card that has the pace-setter's tag beside its badges. */
export function widthWithPaceTag(replay: Replay, card: Card): number {
  return 2 * EDGE_INSET + tagWidth(PACE_WORDS) + badgesOf(replay, card).length * (BADGE.height + BADGE_GAP);
}

/** The badges that apply to a card, from left to right, and the node that each is about. */
export function badgesOf({ trace }: Replay, { stream, bodyOwner }: Card): [BadgeName, NodeId][] {
  const readable = trace.nodes[stream].kind === "readable" ? stream : 0;
  const badges: [BadgeName, NodeId][] = [
    ["bodyUsed", bodyOwner],
    ["locked", stream],
    ["disturbed", readable],
  ];
  return badges.filter(([, node]) => node !== 0);
}

/** Badges are signs, but for those that a reader most wants spelt out, as far as there is room. */
export function addBadges(replay: Replay, shell: Shell, card: Card, setsPace: boolean): void {
  const room = shell.box.width - 2 * EDGE_INSET - (setsPace ? tagWidth(PACE_WORDS) + BADGE_GAP : 0);
  const badges = badgesOf(replay, card).map(([badge]) => badge);
  const spelt: BadgeName[] = card.bodyOwner ? ["bodyUsed"] : card.role === "source" ? badges : [];
  const widthIn = (formOf: (badge: BadgeName) => BadgeForm): number =>
    badges.reduce((sum, badge) => sum + badgeWidth(badge, formOf(badge)) + BADGE_GAP, -BADGE_GAP);
  const wanted = (badge: BadgeName): BadgeForm => (spelt.includes(badge) ? "small" : "sign");
  const formOf = widthIn(wanted) <= room ? wanted : (): BadgeForm => "sign";
  const at: Point = { x: shell.box.width - EDGE_INSET - widthIn(formOf), y: -BADGE.height / 2 };
  for (const badge of badges) {
    shell.addBadge(badge, at, formOf(badge));
    at.x += badgeWidth(badge, formOf(badge)) + BADGE_GAP;
  }
}

/** The button on a stack's lower edge that tells how many members it has, and offers them. */
export function addCount(
  parent: Element,
  { stack, name }: Card,
  members: readonly CardId[],
  picked: CardId | undefined,
  { width, height }: Size,
): void {
  if (members.length < 2) return;
  const count = formatNumber(members.length);
  const text = picked === undefined ? `×${count}` : `${formatNumber(members.indexOf(picked) + 1)} of ${count}`;
  set(addTag(parent, "ss-count", text, { x: width - tagWidth(text) - 2 * EDGE_INSET, y: height - 6 }), {
    role: "button",
    tabindex: 0,
    "aria-label": `${text}: pick one ${name}`,
    "aria-haspopup": "dialog",
    "data-count-of": stack,
    "data-picked": picked !== undefined || undefined,
  });
}
