import type { CardId, Flow, StackId } from "../../model/flow/types";
import type { Replay } from "../../trace/replay";
import { clamp, type Box, type Size } from "../geometry";
import type { Connection, Movable } from "../layout/columns";
import { layOut, type Layout } from "../layout/layout";
import type { Wire } from "../layout/rows";
import { MARGIN, SMALLEST_DETAIL_SCALE } from "../layout/scale";
import { textWidth } from "../text";
import { widthWithPaceTag } from "./trim";
import { CARD, PANEL, TEE_RADIUS, TRIM } from "./metrics";
import { cardTitle, subtitleOf } from "./words";

/** The place of one stack in the picture. */
export interface Tile extends Movable {
  stack: StackId;
  shape: "card" | "tee" | "panel";
  box: Box;
  /** The width below which its name would be cut. */
  leastWidth: number;
  /** For a panel, the card that is open, and the layout of its nodes. */
  inside?: { card: CardId; layout: Layout };
}

/** A stack line, as the layout sees it. */
export interface Join extends Connection {
  stackLine: number;
}

export interface Arrangement {
  tiles: Tile[];
  lines: Wire<Join>[];
}

/** A subtitle widens its card only this far. */
const WIDEST_FOR_SUBTITLE = 184;
/** A cache may have thousands of readers folded into it. */
const MOST_NODES_INSIDE = 40;

export function closedTile(replay: Replay, flow: Flow, stack: StackId, setsPace: boolean = false): Tile {
  const card = flow.cards[flow.stacks[stack].cards[0]];
  if (card.role === "tee") return tile(stack, "tee", { width: 2 * TEE_RADIUS, height: 2 * TEE_RADIUS });
  const { text, font } = cardTitle(flow, card);
  const name = Math.ceil(textWidth(text, font)) + 2 * CARD.padding;
  const subtitle =
    Math.ceil(textWidth(subtitleOf(replay, flow, card, true).wordings.at(-1) ?? "", "detail")) + 2 * CARD.padding;
  const width = clamp(
    Math.max(name, setsPace ? widthWithPaceTag(replay, card) : 0, Math.min(subtitle, WIDEST_FOR_SUBTITLE)),
    CARD.minWidth,
    CARD.maxWidth,
  );
  return {
    ...tile(stack, "card", { width, height: CARD.height }),
    leastWidth: Math.max(name, setsPace ? widthWithPaceTag(replay, card) : 0, CARD.minWidth),
  };
}

/** A card unfolded to the Detail of its nodes, no wider than `room`. */
export function openTile(replay: Replay, flow: Flow, card: CardId, room: number): Tile {
  const { nodes, stack } = flow.cards[card];
  // Detail is laid out to be shown a little smaller if need be, which Flow's own text does not allow.
  const width = (room - 2 * PANEL.padding) * SMALLEST_DETAIL_SCALE + 2 * MARGIN;
  const layout = layOut(replay, [nodes.slice(0, MOST_NODES_INSIDE)], { width, height: width }, "auto");
  const { bounds, spots } = layout;
  const size = {
    width: Math.max(bounds.width + 2 * PANEL.padding, closedTile(replay, flow, stack).leastWidth + 60),
    height: bounds.height + PANEL.header + PANEL.padding,
  };
  const [first] = [...spots.values()].sort((one, other) => one.box.x - other.box.x);
  const port = first && layout.rows === 1 ? PANEL.header + first.inlet.y - bounds.y : undefined;
  return { ...tile(stack, "panel", size, port), inside: { card, layout } };
}

function tile(stack: StackId, shape: Tile["shape"], { width, height }: Size, port: number = height / 2): Tile {
  return {
    stack,
    shape,
    box: { x: 0, y: -port, width, height },
    leastWidth: width,
    spots: [{ node: stack, inlet: { x: 0, y: 0 }, outlet: { x: width, y: 0 } }],
    bounds: { x: 0, y: -port - TRIM.top, width, height: height + TRIM.top + TRIM.bottom },
    overhang: 0,
  };
}
