import type { CardId, Flow, StackId } from "../../model/flow/types";
import type { Message } from "../../model/message";
import type { Replay } from "../../trace/replay";
import { boundsOf, grown, shifted, type Box, type Point, type Size } from "../geometry";
import { arrangeInColumns, type Columns } from "../layout/columns";
import { pack } from "../layout/pack";
import { TURN, wrapInRows, type Block } from "../layout/rows";
import { isNarrow, roomIn } from "../layout/scale";
import type { Pace } from "../types";
import { arrangeDownwards } from "./downwards";
import { NOTE, TRIM } from "./metrics";
import { wrapNote, type Note } from "./note";
import { closedTile, openTile, type Arrangement, type Join, type Tile } from "./tiles";

/** Stacks that are joined, and what is to be said of their pace. */
export interface Section {
  stacks: readonly StackId[];
  pace?: Pace;
}

/** Where everything is in Flow, for the whole of a trace. */
export interface FlowLayout extends Arrangement {
  notes: Note[];
  bounds: Box;
}

/** The lengths to try for a line between neighbours. A longer one shows its chunks better. */
const GAPS = [76, 64, 56, 48, 40, 32];
/** A line is this far from its middle to its edge. */
const LINE_REACH = 5;

/** `opened` gives the card to unfold for each stack that is open. */
export function layOutFlow(
  replay: Replay,
  flow: Flow,
  sections: readonly Section[],
  opened: ReadonlyMap<StackId, CardId>,
  stage: Size,
): FlowLayout {
  const room = roomIn(stage);
  const panelRoom = room.width - (isNarrow(stage) ? TURN : 2 * (TURN + TRIM.right + LINE_REACH));
  const joins = joinsOf(flow);
  // Lone cards go last, into the room that the pipelines leave.
  const ordered = sections.toSorted(
    (one, other) => Number(one.stacks.length === 1) - Number(other.stacks.length === 1),
  );
  const blocks = ordered.map(({ stacks, pace }) => {
    const tiles = stacks.map((stack) => {
      const card = opened.get(stack);
      return card === undefined
        ? closedTile(replay, flow, stack, stack === pace?.stack)
        : openTile(replay, flow, card, panelRoom);
    });
    const columns = arrangeInColumns(tiles, (stack) => joins[stack]);
    const arrangement = isNarrow(stage) ? arrangeDownwards(columns, room.width) : arrangeAcross(columns, room.width);
    return withNote(arrangement, pace?.sentence, room.width, isNarrow(stage));
  });
  const corners = isNarrow(stage) ? oneBelowAnother(blocks) : pack(blocks.map(asPiece), room.width);
  const placed = blocks.map((block, i) =>
    moved(block, { x: Math.round(corners[i].x - block.bounds.x), y: Math.round(corners[i].y - block.bounds.y) }),
  );
  return {
    tiles: placed.flatMap(({ tiles }) => tiles),
    lines: placed.flatMap(({ lines }) => lines),
    notes: placed.flatMap(({ notes }) => notes),
    bounds: boundsOf(placed.map(({ bounds }) => bounds)),
  };
}

function joinsOf({ stacks, stackLines, lines }: Flow): Join[][] {
  const joins = stacks.map((): Join[] => []);
  stackLines.forEach(({ from, to, lines: [first] }, stackLine) =>
    joins[from].push({ from, to, stackLine, createdAt: lines[first].bornAt }),
  );
  return joins;
}

/** From left to right, in as few rows as can be, and then with lines as long as can be. */
function arrangeAcross(columns: Columns<Tile, Join>, width: number): Arrangement {
  const room = width - TRIM.right - 2 * LINE_REACH;
  const wrappedTo = (maxWidth: number): Block<Tile, Join> =>
    GAPS.map((gap) => wrapInRows(columns, maxWidth, { gap, sharesLanes: true })).reduce((best, block) =>
      block.rows < best.rows ? block : best,
    );
  let block = wrappedTo(room);
  // A line that skips a row or runs backwards goes round the outside, which the wrapping does not allow for.
  for (let tries = 1; block.bounds.width > room && tries <= 3; tries++) block = wrappedTo(room - tries * TURN);
  const { units, wires } = block;
  return { tiles: units.map(({ unit, at }) => ({ ...unit, box: shifted(unit.box, at) })), lines: wires };
}

function withNote(
  { tiles, lines }: Arrangement,
  sentence: Message | undefined,
  width: number,
  isCentred: boolean,
): FlowLayout {
  let drawn = boundsOf([
    ...tiles.map(({ box }) => ({
      ...box,
      y: box.y - TRIM.top,
      width: box.width + TRIM.right,
      height: box.height + TRIM.top + TRIM.bottom,
    })),
    ...lines.map(({ line }) => grown(boundsOf(line), LINE_REACH)),
  ]);
  if (isCentred) drawn = { ...drawn, x: -width / 2, width };
  if (!sentence) return { tiles, lines, notes: [], bounds: drawn };
  const note = wrapNote(sentence, Math.min(width, Math.max(drawn.width, NOTE.maxWidth)));
  const x = isCentred ? -note.box.width / 2 : drawn.x;
  const box = { ...note.box, x, y: drawn.y - NOTE.gap - note.box.height };
  return { tiles, lines, notes: [{ ...note, box }], bounds: boundsOf([drawn, box]) };
}

function asPiece({ bounds: { width, height } }: FlowLayout): Size & { solids: Box[] } {
  return { width, height, solids: [{ x: 0, y: 0, width, height }] };
}

function oneBelowAnother(blocks: readonly FlowLayout[]): Point[] {
  let bottom = 0;
  return blocks.map(({ bounds }) => {
    const y = bottom;
    bottom += bounds.height + NOTE.line;
    return { x: 0, y };
  });
}

function moved({ tiles, lines, notes, bounds }: FlowLayout, by: Point): FlowLayout {
  return {
    tiles: tiles.map((tile) => ({ ...tile, box: shifted(tile.box, by) })),
    lines: lines.map(({ edge, line }) => ({ edge, line: line.map((point) => shifted(point, by)) })),
    notes: notes.map((note) => ({ ...note, box: shifted(note.box, by) })),
    bounds: shifted(bounds, by),
  };
}
