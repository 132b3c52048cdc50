import { flowOf, queuedChunks } from "../../model/flow";
import type { Card, CardId } from "../../model/flow/types";
import { formatNumber } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import type { NodeId, Position } from "../../trace/types";
import { Label } from "../draw/label";
import { Shell } from "../draw/node-view";
import { add, set, show, translate } from "../draw/svg";
import { badgeWidth, Tag, type BadgeForm } from "../draw/tokens";
import type { Point, Size } from "../geometry";
import { BADGE } from "../layout/metrics";
import { textWidth } from "../text";
import type { BadgeName, Pace } from "../types";
import { CARD, TEE_RADIUS } from "./metrics";
import type { StackState } from "./stack-state";
import type { Tile } from "./tiles";
import { amountOf, cardTitle, statusOf, subtitleOf } from "./words";

export interface CardView {
  readonly shell: Shell;
  update(state: StackState, position: Position): void;
}

export interface CardOptions {
  picked?: CardId;
  /** Only for the stage that sets the pace. */
  pace?: Pace;
}

const RADIUS = 10;
const CELL = { size: 10, pitch: 13, most: 4 };
const BADGE_GAP = 3;
/** How far in from a corner the things on a card's edge begin. */
const EDGE_INSET = 8;
export const PACE_WORDS = "sets the pace";

/** A stack that is closed: a card, or a circle for a tee. */
export function cardView(replay: Replay, { stack, shape, box }: Tile, options: CardOptions): CardView {
  const flow = flowOf(replay);
  const first = flow.cards[options.picked ?? flow.stacks[stack].cards[0]];
  const shell = new Shell(replay, first.node, box, cardTitle(flow, first));
  set(shell.element, { class: "ss-card", "data-role": first.role, "data-pace": options.pace && true });
  const showFace = shape === "tee" ? addTeeFace(shell) : addCardFace(replay, shell, first, options);
  return {
    shell,
    update(state, position) {
      const { card, phase, activity } = state;
      set(shell.element, { "data-node": card.node, "data-phase": phase, "data-activity": activity });
      const status = phase === "unborn" ? "unborn" : replay.state(card.node, position).status;
      shell.describe(status, ...showFace(state, position), options.pace && PACE_WORDS);
    },
  };
}

/** Brings what is written on a card up to date, and gives it for a screen reader. */
type ShowFace = (state: StackState, position: Position) => string[];

function addTeeFace({ handle }: Shell): ShowFace {
  const middle = TEE_RADIUS;
  add(handle, "circle", { class: "ss-halo", cx: middle, cy: middle, r: TEE_RADIUS });
  add(handle, "circle", { class: "ss-shape ss-tee", cx: middle, cy: middle, r: TEE_RADIUS });
  add(handle, "text", { class: "ss-strong ss-inverse", x: middle, y: middle + 4, "text-anchor": "middle" }).append(
    "tee",
  );
  const tooltip = add(handle, "title");
  return ({ card }) => [(tooltip.textContent = card.subtitle)];
}

function addCardFace(replay: Replay, shell: Shell, first: Card, { picked, pace }: CardOptions): ShowFace {
  const flow = flowOf(replay);
  const { handle, element, box } = shell;
  const { width, height } = box;
  const members = flow.stacks[first.stack].cards;
  set(handle, { "data-toggles": first.stack, "aria-expanded": false, "aria-pressed": undefined });
  for (const depth of [2, 1].filter((each) => each < members.length))
    add(handle, "rect", { class: "ss-under", x: 4 * depth, y: -4 * depth, width, height, rx: RADIUS });
  add(handle, "rect", { class: "ss-halo", width, height, rx: RADIUS });
  add(handle, "rect", { class: "ss-shape", width, height, rx: RADIUS });

  const room = width - 2 * CARD.padding;
  const [left, right] = [
    { x: CARD.padding, room },
    { x: width - CARD.padding, room, anchor: "end" as const },
  ];
  const isWide = height < CARD.height;
  const title = new Label(handle, { ...left, y: isWide ? 25 : 24, font: shell.font }, shell.name);
  const subtitleRoom = isWide ? room - title.width - 10 : room;
  const subtitle = new Label(handle, {
    ...(isWide ? right : left),
    room: subtitleRoom,
    y: isWide ? 25 : 40,
    font: "detail",
  });
  const status = new Label(handle, { ...left, y: isWide ? 43 : 56, font: "detail" });
  const lastLine = height - 11;
  const amount = new Label(handle, { ...right, y: lastLine, font: "detail" });
  const queue = add(handle, "g");
  const cells = Array.from({ length: CELL.most }, (_, i) =>
    add(queue, "rect", { class: "ss-cell", x: i * CELL.pitch, width: CELL.size, height: CELL.size, rx: 2.5 }),
  );

  const paceTag = pace && new Tag(element, "ss-pace", PACE_WORDS);
  if (paceTag) set(paceTag.element, { transform: translate({ x: EDGE_INSET, y: -BADGE.height / 2 }) });
  addBadges(replay, shell, first, width - 2 * EDGE_INSET - (paceTag?.width ?? 0));
  addCount(element, first, members, picked, box);

  return (state, position) => {
    const { card, queued, capacity = 1 } = state;
    const hasQueue = card.queues.length > 0 && (state.phase === "open" || queued > 0);
    const cellCount = hasQueue ? Math.min(CELL.most, Math.max(1, capacity, queued)) : 0;
    const chunks = queued > 0 ? queuedChunks(replay, card, position, CELL.most) : [];
    cells.forEach((cell, i) => {
      show(cell, i < cellCount);
      set(cell, { "data-chunk": chunks[i] });
    });
    const words = [
      subtitleOf(replay, flow, card, state.isWhole),
      statusOf(replay, flow, state, position, pace),
      amountOf(state, cellCount),
    ];
    const queueWidth = cellCount * CELL.pitch + (hasQueue ? 3 : 0);
    // A wide card has its status, its queue and its amount on one line.
    const leastAmount = textWidth(words[2].wordings.at(-1) ?? "", "detail");
    subtitle.say(words[0]);
    status.say(words[1], isWide ? room - queueWidth - leastAmount - 10 : room);
    amount.say(words[2], room - queueWidth - (isWide ? status.width + 10 : 0));
    const queueX = isWide ? right.x - Math.ceil(amount.width) - queueWidth + (amount.width > 0 ? 0 : 6) : left.x;
    set(queue, { transform: translate({ x: queueX, y: lastLine - CELL.size + 0.5 }) });
    for (const [badge, node] of badgesOf(replay, card)) shell.setBadge(badge, state[badge] ?? false, node);
    return [...words.map(({ wordings }) => wordings[0]), queued > 0 ? `${formatNumber(queued)} in its queue` : ""];
  };
}

/** The badges that apply to a card, from left to right, and the node that each is about. */
function badgesOf({ trace }: Replay, { stream, bodyOwner }: Card): [BadgeName, NodeId][] {
  const readable = trace.nodes[stream].kind === "readable" ? stream : 0;
  const badges: [BadgeName, NodeId][] = [
    ["bodyUsed", bodyOwner],
    ["locked", stream],
    ["disturbed", readable],
  ];
  return badges.filter(([, node]) => node !== 0);
}

/** Badges are signs, but for those that a reader most wants spelt out, as far as there is room. */
function addBadges(replay: Replay, shell: Shell, card: Card, room: number): void {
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
  const tag = new Tag(parent, "ss-count", text);
  set(tag.element, {
    transform: translate({ x: width - tag.width - 2 * EDGE_INSET, y: height - 6 }),
    role: "button",
    tabindex: 0,
    "aria-label": `${text}: pick one ${name}`,
    "aria-haspopup": "dialog",
    "data-count-of": stack,
    "data-picked": picked !== undefined || undefined,
  });
}
