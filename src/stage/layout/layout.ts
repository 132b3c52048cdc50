import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";
import { boundsOf, shifted, type Box, type Point, type Size } from "../geometry";
import { arrangeInColumns, type Columns } from "./columns";
import { pack } from "./pack";
import type { Pipeline } from "./pipelines";
import { wrapInRows, type Block, type Wire } from "./rows";
import { isLegible, MARGIN, NARROW_STAGE, READING_SCALE, scaleToFit } from "./scale";
import { unitsOf, type FrameSpot, type Spot } from "./units";

/** Where everything is, for the whole of a trace. */
export interface Layout {
  spots: Map<NodeId, Spot>;
  /** For each Request or Response, its places in the order of its bodies. */
  frames: Map<NodeId, FrameSpot[]>;
  wires: Map<string, Wire>;
  bounds: Box;
}

interface Candidate {
  blocks: Block[];
  corners: Point[];
  bounds: Box;
  /** The most rows that a pipeline is wrapped into. */
  rows: number;
  score: number;
}

/** The widths to try, as multiples of the stage's. */
const WIDTHS = [0.5, 0.7, 0.85, 1, 1.08, 1.16, 1.25, 1.4, 1.6, 1.9, 2.3, 2.8, 3.5, 4.5, 6];
const FULL_SIZE = 1.04;
const NARROWEST = 360;
/** A wrapped or folded picture is a little harder to read, so it has to be larger by this much to be chosen. */
const WRAP_PENALTY = 0.88;
const FOLD_PENALTY = 0.92;

export function wireKey(from: NodeId, to: NodeId): string {
  return `${from}>${to}`;
}

/** Tries the pipelines folded and unfolded, wrapped and packed to several widths, and keeps the most legible. */
export function layOut(
  replay: Replay,
  pipelines: Pipeline[],
  stage: Size,
  fold: boolean | "auto",
  follows: boolean = true,
): Layout {
  const hasTransform = pipelines.some(({ nodes }) => nodes.some((id) => replay.trace.nodes[id].kind === "transform"));
  const foldings = fold !== "auto" ? [fold] : hasTransform ? [false, true] : [false];
  // Lone nodes go last, into the room that the pipelines leave.
  const ordered = pipelines.toSorted((one, other) => Number(one.nodes.length === 1) - Number(other.nodes.length === 1));
  const candidates = foldings.flatMap((folded) => {
    const arranged = ordered.map(({ nodes }) => arrangeInColumns(replay, unitsOf(replay, nodes, folded)));
    return WIDTHS.map((share) => {
      const width = Math.max(NARROWEST, (stage.width - 2 * MARGIN) * share);
      return candidate(arranged, width, stage, folded ? FOLD_PENALTY : 1);
    });
  });
  const best = bestOf(candidates);
  if (!follows || isLegible(scaleToFit(best.bounds, stage), stage)) return assemble(best);
  // The camera will have to follow the action, which is easiest to watch if it moves one way only.
  const strips = candidates.filter(({ rows, bounds }) => rows === 1 && bounds.height * READING_SCALE <= stage.height);
  const scrolls = candidates.filter(
    ({ rows, bounds }) => rows === 1 && bounds.width * READING_SCALE <= stage.width - MARGIN,
  );
  const choices = stage.width < NARROW_STAGE ? strips : scrolls;
  return assemble(choices.length > 0 ? bestOf(choices) : best);
}

function bestOf(candidates: Candidate[]): Candidate {
  return candidates.reduce((best, next) => (next.score > best.score ? next : best));
}

function candidate(pipelines: Columns[], width: number, stage: Size, penalty: number): Candidate {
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

function assemble({ blocks, corners, bounds }: Candidate): Layout {
  const layout: Layout = { spots: new Map(), frames: new Map(), wires: new Map(), bounds };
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
