import { bendDown, boundsOf, centreOf, withRoundCorners, type Box, type Point } from "../geometry";
import type { Cell, Columns, Link } from "../layout/columns";
import { CARD } from "./metrics";
import type { Arrangement, Join, Tile } from "./tiles";

const GAP = { across: 16, down: 34, fork: 44 };
/** The distance between two lines that run down the side of the cards. */
const RAIL = 13;
const CORNER = 12;

type Side = -1 | 1;

interface Placed {
  box: Box;
  row: number;
  /** The sides of the picture that no other card keeps it from. */
  sides: Side[];
}

interface Rail {
  side: Side;
  track: number;
  rows: [first: number, last: number];
  link: Link<Tile, Join>;
}

/** Lays a pipeline out from top to bottom, in `width`. The middle of the picture is at x = 0. */
export function arrangeDownwards(pipeline: Columns<Tile, Join>, width: number): Arrangement {
  const half = Math.min(CARD.maxWidth, (width - GAP.across) / 2 - RAIL - 5);
  const fitsInPairs = pipeline.columns.every(
    ({ cells }) => cells.length === 1 || (cells.length === 2 && cells.every(({ unit }) => unit.leastWidth <= half)),
  );
  const rows = fitsInPairs
    ? pipeline.columns.map(({ cells }) => cells.toSorted((one, other) => one.y - other.y))
    : chainByChain(pipeline).map((cell) => [cell]);

  const placed = new Map<Cell<Tile>, Placed>();
  let top = 0;
  rows.forEach((cells, row) => {
    const boxes = cells.map(({ unit }, i): Box => {
      const size =
        unit.shape !== "card" ? unit.box : cells.length > 1 ? { width: half, height: CARD.height } : wide(width);
      const middle = cells.length > 1 ? (i - 0.5) * (half + GAP.across) : 0;
      return { x: Math.round(middle - size.width / 2), y: top, width: size.width, height: size.height };
    });
    cells.forEach((cell, i) =>
      placed.set(cell, { box: boxes[i], row, sides: cells.length > 1 ? [i === 0 ? -1 : 1] : [-1, 1] }),
    );
    top += boundsOf(boxes).height + (cells.length === (rows[row + 1]?.length ?? 0) ? GAP.down : GAP.fork);
  });

  const rails: Rail[] = [];
  const lines = pipeline.links.flatMap((link) => {
    const [from, to] = [placed.get(link.from), placed.get(link.to)];
    if (!from || !to) return [];
    if (to.row === from.row + 1) return [{ edge: link.edge, line: bendDown(bottomOf(from.box), topOf(to.box)) }];
    const rail = chooseRail(link, from, to, rails);
    rails.push(rail);
    const passed = [...placed.values()].filter(({ row }) => row >= rail.rows[0] && row <= rail.rows[1]);
    const reach = Math.min(boundsOf(passed.map(({ box }) => box)).width / 2 + RAIL * (rail.track + 1.4), width / 2 - 4);
    return [{ edge: link.edge, line: alongRail(from, to, rail.side, rail.side * reach) }];
  });
  return { tiles: Array.from(placed, ([{ unit }, { box }]) => ({ ...unit, box })), lines };
}

function wide(room: number): { width: number; height: number } {
  return { width: Math.min(CARD.wideWidth, room - 4 * RAIL), height: CARD.wideHeight };
}

/** Every card after those that feed it, with each chain kept together so that most lines are short. */
function chainByChain({ columns, links }: Columns<Tile, Join>): Cell<Tile>[] {
  const forward = links.filter(({ from, to }) => from.column < to.column);
  const ordered = new Set<Cell<Tile>>();
  const visit = (cell: Cell<Tile>): void => {
    if (ordered.has(cell)) return;
    const inputs = forward
      .filter(({ to }) => to === cell)
      .sort((one, other) => one.edge.createdAt - other.edge.createdAt);
    for (const { from } of inputs) visit(from);
    ordered.add(cell);
  };
  for (const { cells } of columns) cells.filter((cell) => !forward.some(({ from }) => from === cell)).forEach(visit);
  return [...ordered];
}

/** The nearest free track. Lines that have an end in common may share one, as they are one fork or merge. */
function chooseRail(link: Link<Tile, Join>, from: Placed, to: Placed, taken: Rail[]): Rail {
  const rows: Rail["rows"] = [Math.min(from.row, to.row), Math.max(from.row, to.row)];
  const inTheWay = taken.filter(
    (rail) =>
      rail.rows[0] <= rows[1] && rows[0] <= rail.rows[1] && rail.link.from !== link.from && rail.link.to !== link.to,
  );
  const choices = from.sides.map((side): Rail => {
    let track = 0;
    while (inTheWay.some((rail) => rail.side === side && rail.track === track)) track++;
    return { side, track, rows, link };
  });
  const cost = ({ side, track }: Rail): number => track + (to.sides.includes(side) ? 0 : 0.5);
  return choices.reduce((best, rail) => (cost(rail) < cost(best) ? rail : best));
}

function alongRail(from: Placed, to: Placed, side: Side, x: number): Point[] {
  const start = sideOf(from.box, side);
  const top = topOf(to.box);
  const above = top.y - GAP.down / 2;
  const arrival = to.sides.includes(side)
    ? [{ x, y: sideOf(to.box, side).y }, sideOf(to.box, side)]
    : [{ x, y: above }, { x: top.x, y: above }, top];
  return withRoundCorners([start, { x, y: start.y }, ...arrival], CORNER);
}

function topOf(box: Box): Point {
  return { x: centreOf(box).x, y: box.y };
}

function bottomOf(box: Box): Point {
  return { x: centreOf(box).x, y: box.y + box.height };
}

function sideOf(box: Box, side: Side): Point {
  return { x: side < 0 ? box.x : box.x + box.width, y: centreOf(box).y };
}
