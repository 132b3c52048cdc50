import { flowOf, queuedChunks } from "../../model/flow";
import type { Card, CardId } from "../../model/flow/types";
import { formatNumber } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import type { Position } from "../../trace/types";
import { Label } from "../draw/label";
import { Shell } from "../draw/node-view";
import { add, set, show, translate } from "../draw/svg";
import { textWidth } from "../text";
import type { Pace } from "../types";
import { CARD, TEE_RADIUS } from "./metrics";
import type { StackState } from "./stack-state";
import type { Tile } from "./tiles";
import { addBadges, addCount, addPaceTag, badgesOf, PACE_WORDS } from "./trim";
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
const CELL = { size: 10, pitch: 13, most: 4, besideAmount: 2 };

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
  const cells = addCells(queue);

  if (pace) addPaceTag(element);
  addBadges(replay, shell, first, pace !== undefined);
  addCount(element, first, members, picked, box);

  return (state, position) => {
    const { card, queued, capacity = 1 } = state;
    const hasQueue = card.queues.length > 0 && (state.phase === "open" || queued > 0);
    // A long queue is given as an amount, which needs the room of most of the cells.
    const wanted = queued > CELL.most ? CELL.besideAmount : Math.max(1, capacity, queued);
    const cellCount = hasQueue ? Math.min(CELL.most, wanted) : 0;
    const chunks = queued > 0 ? queuedChunks(replay, card, position, cellCount) : [];
    cells.forEach((cell, i) => {
      show(cell, i < cellCount);
      cell.classList.toggle("ss-filled", i < chunks.length);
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

export function addCells(queue: Element): SVGRectElement[] {
  return Array.from({ length: CELL.most }, (_, i) =>
    add(queue, "rect", { class: "ss-cell", x: i * CELL.pitch, width: CELL.size, height: CELL.size, rx: 2.5 }),
  );
}
