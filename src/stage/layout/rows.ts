import type { Edge } from "../../trace/graph";
import { bend, boundsOf, shifted, withRoundCorners, type Box, type Point } from "../geometry";
import type { Cell, Columns, Connection, Link, Movable } from "./columns";

export interface Wire<E = Edge> {
  edge: E;
  line: Point[];
}

/** One pipeline, laid out. */
export interface Block<U, E = Edge> {
  units: { unit: U; at: Point }[];
  wires: Wire<E>[];
  /** The boxes of its units and wires. */
  solids: Box[];
  bounds: Box;
  rows: number;
}

const USUAL_STYLE: RowStyle = { gap: 30, sharesLanes: false };
/** A link that climbs or falls gets up to this much more room for its curve. */
const MAX_CURVE_ROOM = 26;
const LANE = 14;
const GUTTER = 10;
/** How far a wire goes beyond a row before it turns to the next. */
export const TURN = 20;
const CORNER = 14;

export interface RowStyle {
  /** The distance between neighbours. */
  gap: number;
  /** True if the links from one unit to later rows go round as one, and fork only at the end. */
  sharesLanes: boolean;
}

interface Row {
  /** What to add to a cell's y. */
  shift: number;
  /** The y of each lane below the row. */
  lanes: Map<unknown, number>;
  /** The y just below the last of them. */
  floor: number;
}

interface Slot {
  left: number;
  right: number;
  overhang: number;
  row: number;
}

/** Sets the columns side by side, going on to further rows like text where they are wider than `maxWidth`. */
export function wrapInRows<U extends Movable, E extends Connection>(
  pipeline: Columns<U, E>,
  maxWidth: number,
  { gap, sharesLanes }: RowStyle = USUAL_STYLE,
): Block<U, E> {
  const { columns, links } = pipeline;
  const gaps = gapsBefore(pipeline, gap);
  const starts = rowStarts(pipeline, gaps, maxWidth);
  const slots: Slot[] = [];
  columns.forEach(({ width, overhang }, i) => {
    const left = starts.includes(i) ? 0 : slots[i - 1].right + gaps[i];
    slots.push({ left, right: left + width, overhang, row: starts.findLastIndex((start) => start <= i) });
  });
  const rowOf = (cell: Cell): number => slots[cell.column].row;
  const isDirect = ({ from, to }: Link): boolean =>
    from === to || (from.column < to.column && rowOf(from) === rowOf(to));

  const laneKey = (link: Link): unknown => (sharesLanes && rowOf(link.to) > rowOf(link.from) ? link.from : link);

  let top = 0;
  const rows = starts.map((start, row): Row => {
    const cells = columns.slice(start, starts[row + 1]).flatMap((column) => column.cells);
    const own = links.filter((link) => rowOf(link.from) === row);
    const extent = boundsOf([
      ...cells.map(({ unit, y }) => shifted(unit.bounds, { x: 0, y })),
      ...own.filter(isDirect).flatMap(({ lanes }) => lanes.map((y) => ({ x: 0, y }))),
    ]);
    const keys = [...new Set(own.filter((link) => !isDirect(link)).map(laneKey))];
    const [shift, ceiling] = [top - extent.y, top + extent.height + GUTTER];
    const floor = ceiling + LANE * keys.length;
    top = floor + GUTTER;
    return { shift, floor, lanes: new Map(keys.map((key, i) => [key, ceiling + (i + 0.5) * LANE])) };
  });

  const originOf = (cell: Cell): Point => {
    const { left, right, row } = slots[cell.column];
    const { x, width } = cell.unit.bounds;
    return { x: Math.round((left + right - width) / 2 - x), y: Math.round(cell.y + rows[row].shift) };
  };
  const wires = links.map((link) => {
    const start = shifted(link.start.outlet, originOf(link.from));
    const end = shifted(link.end.inlet, originOf(link.to));
    const isInside = link.from === link.to && start.x <= end.x;
    if (isInside) return { edge: link.edge, line: [start, end] };
    if (link.from !== link.to && isDirect(link))
      return { edge: link.edge, line: across(link, start, end, slots, rows) };
    const { lanes, floor } = rows[rowOf(link.from)];
    return {
      edge: link.edge,
      line: around(link, start, end, slots, rows, lanes.get(laneKey(link)) ?? floor + LANE / 2),
    };
  });
  const units = columns.flatMap(({ cells }) => cells.map((cell) => ({ unit: cell.unit, at: originOf(cell) })));
  const solids = [...units.map(({ unit, at }) => shifted(unit.bounds, at)), ...wires.map(({ line }) => boundsOf(line))];
  return { units, wires, solids, bounds: boundsOf(solids), rows: rows.length };
}

function gapsBefore({ columns, links }: Columns, gap: number): number[] {
  const level = columns.map(({ overhang }, i) => gap - Math.max(overhang, columns[i - 1]?.overhang ?? 0));
  const gaps = [...level];
  for (const { from, to, lanes } of links) {
    if (to.column < from.column) gaps[to.column] = gaps[from.column + 1] = 2 * TURN;
    if (to.column <= from.column) continue;
    const heights = [from.y, ...lanes, to.y];
    for (let i = 1; i < heights.length; i++) {
      const room = Math.min(MAX_CURVE_ROOM, Math.abs(heights[i] - heights[i - 1]) / 4);
      gaps[from.column + i] = Math.max(gaps[from.column + i], level[from.column + i] + Math.round(room));
    }
  }
  return gaps;
}

/** The first column of each row: few rows, of like width, broken where few links cross. */
function rowStarts({ columns, links }: Columns, gaps: number[], maxWidth: number): number[] {
  const best = [{ cost: 0, starts: [] as number[] }];
  for (let end = 1; end <= columns.length; end++) {
    const crossings = links.filter(({ from, to }) => from.column < end && to.column >= end).length;
    let width = end === columns.length ? 0 : TURN;
    best[end] = { cost: Infinity, starts: [] };
    for (let start = end - 1; start >= 0; start--) {
      width += columns[start].width + (start === end - 1 ? 0 : gaps[start + 1]);
      if (width + (start === 0 ? 0 : TURN) > maxWidth && start < end - 1) break;
      const cost = best[start].cost + 1 + crossings ** 2 / 2 + (1 - width / maxWidth) ** 2;
      if (cost < best[end].cost) best[end] = { cost, starts: [...best[start].starts, start] };
    }
  }
  return best[columns.length].starts;
}

/** Level through each column and curved in the gaps, so that it crosses no node. */
function across({ from, lanes }: Link, start: Point, end: Point, slots: Slot[], rows: Row[]): Point[] {
  const { shift } = rows[slots[from.column].row];
  const heights = [start.y, ...lanes.map((y) => y + shift), end.y];
  const bends = heights
    .slice(1)
    .flatMap((y, i) =>
      bend(
        { x: slots[from.column + i].right - slots[from.column + i].overhang, y: heights[i] },
        { x: slots[from.column + i + 1].left + slots[from.column + i + 1].overhang, y },
      ),
    );
  return [start, ...bends, end];
}

/** Down to the gutter below the row and back along it, for a link to another row or to an earlier column. */
function around({ from, to }: Link, start: Point, end: Point, slots: Slot[], rows: Row[], lane: number): Point[] {
  const [source, target] = [slots[from.column], slots[to.column]];
  const exit = source.right + TURN;
  const entry = target.left - TURN;
  const corners = [start, { x: exit, y: start.y }, { x: exit, y: lane }];
  let approach = lane;
  if (target.row !== source.row && target.row !== source.row + 1) {
    const margin = -TURN - LANE;
    approach = rows[target.row - Number(target.row > source.row)].floor;
    corners.push({ x: margin, y: lane }, { x: margin, y: approach });
  }
  return withRoundCorners([...corners, { x: entry, y: approach }, { x: entry, y: end.y }, end], CORNER);
}
