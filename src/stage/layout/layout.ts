import type { Edge } from "../../trace/graph";
import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";
import { boundsOf, shifted, type Box, type Point, type Size } from "../geometry";
import { arrangeInColumns, type Columns } from "./columns";
import { pack } from "./pack";
import { wrapInRows, type Block, type Wire } from "./rows";
import { roomIn, scaleToFit, SMALLEST_DETAIL_SCALE } from "./scale";
import { unitsOf, type FrameSpot, type Spot, type Unit } from "./units";

/** Where everything is, for the whole of a trace. */
export interface Layout {
  spots: Map<NodeId, Spot>;
  /** For each Request or Response, its places in the order of its bodies. */
  frames: Map<NodeId, FrameSpot[]>;
  wires: Map<string, Wire>;
  bounds: Box;
  /** The most rows that a pipeline is wrapped into. */
  rows: number;
}

interface Candidate {
  blocks: Block<Unit>[];
  corners: Point[];
  bounds: Box;
  rows: number;
  score: number;
}

/** The widths to try, as multiples of the stage's. */
const WIDTHS = [0.5, 0.7, 0.85, 0.92, 1, 1.04, 1 / SMALLEST_DETAIL_SCALE];
const FULL_SIZE = 1.04;
/** A wrapped or folded picture is a little harder to read, so it has to be larger by this much to be chosen. */
const WRAP_PENALTY = 0.88;
const FOLD_PENALTY = 0.92;

export function wireKey(from: NodeId, to: NodeId): string {
  return `${from}>${to}`;
}

/**
 * Tries the pipelines folded and unfolded, wrapped and packed to several widths, and keeps the most legible. A picture
 * that is too large is kept to the stage's width, so that it scrolls one way only.
 */
export function layOut(
  replay: Replay,
  pipelines: readonly (readonly NodeId[])[],
  stage: Size,
  fold: boolean | "auto",
): Layout {
  const hasTransform = pipelines.some((nodes) => nodes.some((id) => replay.trace.nodes[id].kind === "transform"));
  const foldings = fold !== "auto" ? [fold] : hasTransform ? [false, true] : [false];
  // Lone nodes go last, into the room that the pipelines leave.
  const ordered = pipelines.toSorted((one, other) => Number(one.length === 1) - Number(other.length === 1));
  const room = roomIn(stage);
  const candidates = foldings.flatMap((folded) => {
    const arranged = ordered.map((nodes) =>
      arrangeInColumns(unitsOf(replay, nodes, folded), (node) => replay.graph.outgoing(node)),
    );
    return WIDTHS.map((share) => candidate(arranged, room.width * share, stage, folded ? FOLD_PENALTY : 1));
  });
  const whole = candidates.filter(({ bounds }) => scaleToFit(bounds, stage) >= SMALLEST_DETAIL_SCALE);
  const upright = candidates.filter(({ bounds }) => bounds.width * SMALLEST_DETAIL_SCALE <= room.width);
  return assemble(bestOf([whole, upright].find(({ length }) => length > 0) ?? candidates));
}

function bestOf(candidates: Candidate[]): Candidate {
  return candidates.reduce((best, next) => (next.score > best.score ? next : best));
}

function candidate(pipelines: Columns<Unit, Edge>[], width: number, stage: Size, penalty: number): Candidate {
  const blocks = pipelines.map((columns) => wrapInRows(columns, width));
  const corners = pack(
    blocks.map(({ bounds, solids }) => ({
      ...bounds,
      solids: solids.map((box) => shifted(box, { x: -bounds.x, y: -bounds.y })),
    })),
    width,
  );
  const bounds = boundsOf(corners);
  const scale = scaleToFit(bounds, stage);
  const rows = Math.max(1, ...blocks.map((block) => block.rows));
  const wrapping = WRAP_PENALTY ** Math.log2(rows);
  // Past full size, a larger scale only breaks ties.
  return {
    blocks,
    corners,
    bounds,
    rows,
    score: (Math.min(scale, FULL_SIZE) + Math.min(scale, 2) / 100) * wrapping * penalty,
  };
}

function assemble({ blocks, corners, bounds, rows }: Candidate): Layout {
  const layout: Layout = { spots: new Map(), frames: new Map(), wires: new Map(), bounds, rows };
  blocks.forEach((block, i) => {
    const offset = { x: Math.round(corners[i].x - block.bounds.x), y: Math.round(corners[i].y - block.bounds.y) };
    for (const { unit, at } of block.units) {
      const move = <T extends Point>(shape: T): T => shifted(shifted(shape, at), offset);
      for (const spot of unit.spots) {
        const { node, box, inlet, outlet } = spot;
        layout.spots.set(node, { ...spot, box: move(box), inlet: move(inlet), outlet: move(outlet) });
      }
      for (const spot of unit.frames) {
        const places = [...(layout.frames.get(spot.frame) ?? []), { ...spot, box: move(spot.box) }];
        layout.frames.set(
          spot.frame,
          places.sort((one, other) => one.body - other.body),
        );
      }
    }
    for (const { edge, line } of block.wires) {
      layout.wires.set(wireKey(edge.from, edge.to), { edge, line: line.map((point) => shifted(point, offset)) });
    }
  });
  return layout;
}

/** Where a frame is drawn while it has this body. Until it has one, it waits where its first will be. */
export function frameSpot(layout: Layout, frame: NodeId, body: NodeId): FrameSpot | undefined {
  const places = layout.frames.get(frame);
  return places?.find((place) => place.body === body) ?? places?.[0];
}

/** The line from one node to its neighbour, whichever way their edge runs. */
export function lineBetween({ wires }: Layout, from: NodeId, to: NodeId): Point[] | undefined {
  return wires.get(wireKey(from, to))?.line ?? wires.get(wireKey(to, from))?.line.toReversed();
}
