import { Graph as DagreGraph, layout as runDagre } from "@dagrejs/dagre";
import type { Box, Point } from "../geometry";

// Both levels are laid out here. A `node` is a node of the trace in Detail, and a stack in Flow.

export interface Port {
  node: number;
  inlet: Point;
  outlet: Point;
}

/** What the layout moves as one piece. Its edges meet it at y = 0. */
export interface Movable {
  spots: Port[];
  /** The room that it needs. */
  bounds: Box;
  /** How far its caption may reach into the gaps on either side. */
  overhang: number;
}

export interface Connection {
  from: number;
  to: number;
  createdAt: number;
}

export interface Cell<U = Movable> {
  unit: U;
  column: number;
  /** The height at which edges meet the unit. */
  y: number;
}

export interface Link<U = Movable, E = Connection> {
  edge: E;
  from: Cell<U>;
  to: Cell<U>;
  start: Port;
  end: Port;
  /** For a link that skips columns, the height at which it passes each. */
  lanes: number[];
}

export interface Column<U> {
  cells: Cell<U>[];
  width: number;
  /** How much of the width on either side is only captions. */
  overhang: number;
}

/** A pipeline in columns from left to right, before it is wrapped into rows. */
export interface Columns<U = Movable, E = Connection> {
  columns: Column<U>[];
  links: Link<U, E>[];
}

const UNIT_SPACING = 20;

export function arrangeInColumns<U extends Movable, E extends Connection>(
  units: U[],
  outgoing: (node: number) => readonly E[],
): Columns<U, E> {
  const cells = units.map((unit) => ({ unit, column: 0, y: 0 }));
  const links = linksBetween(cells, outgoing);
  if (cells.length > 1) rank(cells, withoutCycles(links));
  const columns: Column<U>[] = [];
  for (const cell of cells) {
    const column = (columns[cell.column] ??= { cells: [], width: 0, overhang: Infinity });
    column.cells.push(cell);
    column.width = Math.max(column.width, cell.unit.bounds.width);
    column.overhang = Math.min(column.overhang, cell.unit.overhang);
  }
  return { columns, links };
}

function linksBetween<U extends Movable, E extends Connection>(
  cells: Cell<U>[],
  outgoing: (node: number) => readonly E[],
): Link<U, E>[] {
  const ends = new Map(cells.flatMap((cell) => cell.unit.spots.map((spot) => [spot.node, { cell, spot }] as const)));
  return [...ends].flatMap(([node, { cell, spot }]) => {
    const joined = new Set([node]);
    return outgoing(node).flatMap((edge) => {
      const end = ends.get(edge.to);
      if (!end || joined.has(edge.to)) return [];
      joined.add(edge.to);
      return [{ edge, from: cell, to: end.cell, start: spot, end: end.spot, lanes: [] }];
    });
  });
}

/** Leaves out each link that closes a loop, so that the one which runs backwards is the one made last. */
function withoutCycles(links: Link[]): Link[] {
  const next = new Map<Cell, Cell[]>();
  const reaches = (from: Cell, to: Cell): boolean => {
    const seen = new Set([from]);
    for (const cell of seen) for (const later of next.get(cell) ?? []) seen.add(later);
    return seen.has(to);
  };
  return links
    .toSorted((one, other) => one.edge.createdAt - other.edge.createdAt)
    .filter(({ from, to }) => !reaches(to, from) && next.set(from, [...(next.get(from) ?? []), to]));
}

function rank(cells: Cell[], links: Link[]): void {
  const graph = new DagreGraph().setGraph({ rankdir: "LR", nodesep: UNIT_SPACING, edgesep: 24, ranksep: 20 });
  const keys = new Map(cells.map((cell, i) => [cell, `n${i}`]));
  const key = (cell: Cell): string => keys.get(cell) ?? "";
  for (const cell of cells) {
    // dagre lines up centres, so each unit is padded until its edges meet it in the middle.
    const { y, height } = cell.unit.bounds;
    graph.setNode(key(cell), { width: 10, height: 2 * Math.max(-y, y + height) });
  }
  for (const { from, to } of links) graph.setEdge(key(from), key(to), {});
  runDagre(graph);

  const xs = [...new Set<number>(cells.map((cell) => graph.node(key(cell)).x))].sort((one, other) => one - other);
  for (const cell of cells) {
    const { x, y } = graph.node(key(cell));
    cell.column = xs.indexOf(x);
    cell.y = y;
  }
  for (const link of links) {
    const points: { x: number; y: number }[] = graph.edge(key(link.from), key(link.to)).points;
    link.lanes = xs
      .slice(link.from.column + 1, link.to.column)
      .map((x) => points.find((point) => Math.abs(point.x - x) < 1)?.y ?? link.from.y);
  }
  if (isUpsideDown(links)) {
    for (const cell of cells) cell.y = -cell.y;
    for (const link of links) link.lanes = link.lanes.map((y) => -y);
  }
}

/** dagre may put branch 2 above branch 1. People read the older one first. */
function isUpsideDown(links: Link[]): boolean {
  let votes = 0;
  links.forEach((link, i) => {
    const later = links.slice(i + 1);
    const fork = later.find(({ from }) => from === link.from);
    const merge = later.find(({ to }) => to === link.to);
    if (fork) votes += Math.sign(link.to.y - fork.to.y);
    if (merge) votes += Math.sign(link.from.y - merge.from.y) / 2;
  });
  return votes > 0;
}
