import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";
import { boundsOf, clamp, type Box, type Point } from "../geometry";
import { textWidth } from "../text";
import { captionOf, mostEntries, showsRoute, subtitleOf } from "../words/labels";
import { ACTOR, CACHE, FOLDED, FRAME, JOINT, STREAM } from "./metrics";
import { isFrame, isStream } from "./pipelines";

/** Where a node is drawn, and where its edges meet it. */
export interface Spot {
  node: NodeId;
  box: Box;
  inlet: Point;
  outlet: Point;
  /** True for a folded transform and for its two sides. */
  folded?: boolean;
}

/** Where a Request or Response is drawn while it has this body (0 for none). */
export interface FrameSpot {
  frame: NodeId;
  body: NodeId;
  box: Box;
}

/** What the layout moves as one piece: a node or a folded transform, with the frames round it. Its edges meet at y = 0. */
export interface Unit {
  spots: Spot[];
  frames: FrameSpot[];
  /** The room that it needs. */
  bounds: Box;
  /** How far its caption may reach into the gaps on either side. */
  overhang: number;
}

const CAPTION_OVERHANG = 22;
const ROUTE_READER_WIDTH = 122;

export function unitsOf(replay: Replay, nodes: readonly NodeId[], fold: boolean): Unit[] {
  const { trace, graph } = replay;
  const present = new Set(nodes);
  const groups = fold ? foldedTransforms(replay, nodes) : [];
  const folded = new Set(groups.flatMap((spots) => spots.map(({ node }) => node)));
  const loose: Unit[] = [];
  for (const node of nodes) {
    if (folded.has(node)) continue;
    if (!isFrame(trace.nodes[node].kind)) groups.push([spotOf(replay, node)]);
    else if (!graph.bodiesOf(node).some((body) => present.has(body))) loose.push(emptyFrame(node));
  }
  groups.sort((one, other) => one[0].node - other[0].node);
  return [...groups.map((spots) => framed(replay, spots, present)), ...loose];
}

function framed({ graph }: Replay, spots: Spot[], present: Set<NodeId>): Unit {
  let { box } = spots[0];
  const frames: FrameSpot[] = [];
  for (const { node: body } of spots) {
    // Frames that share a stream nest, with the oldest innermost.
    for (const frame of [...new Set(graph.framesOf(body))].sort((one, other) => one - other)) {
      if (!present.has(frame)) continue;
      box = frameRound(box);
      frames.push({ frame, body, box });
    }
  }
  const overhang = frames.length > 0 || spots.length > 1 ? 0 : Math.min(CAPTION_OVERHANG, spots[0].inlet.x - box.x);
  return { spots, frames, bounds: box, overhang };
}

function frameRound({ x, y, width, height }: Box): Box {
  const { header, padding } = FRAME;
  return { x: x - padding, y: y - header, width: width + 2 * padding, height: height + header + padding };
}

function emptyFrame(frame: NodeId): Unit {
  const box = frameRound({ x: 0, y: 0, width: STREAM.width, height: FRAME.emptyHeight });
  return { spots: [], frames: [{ frame, body: 0, box }], bounds: box, overhang: 0 };
}

function foldedTransforms({ trace }: Replay, nodes: readonly NodeId[]): Spot[][] {
  const { sideWidth, sideHeight, header, padding, seat } = FOLDED;
  return nodes.flatMap((node) => {
    if (trace.nodes[node].kind !== "transform") return [];
    const sides = ["writable", "readable"].flatMap(
      (kind) => nodes.find((side) => trace.nodes[side].owner === node && trace.nodes[side].kind === kind) ?? [],
    );
    if (sides.length < 2) return [];
    const spots = sides.map((side, i) => card(side, sideWidth, sideHeight, STREAM.port, i * (sideWidth + seat)));
    const { x, y, width, height } = boundsOf(spots.map(({ box }) => box));
    const box = { x: x - padding, y: y - header, width: width + 2 * padding, height: height + header + padding };
    const middle = { x: sideWidth + seat / 2, y: 0 };
    return [[{ node, box, inlet: middle, outlet: middle }, ...spots].map((spot) => ({ ...spot, folded: true }))];
  });
}

function spotOf(replay: Replay, node: NodeId): Spot {
  const { kind } = replay.trace.nodes[node];
  if (isStream(kind)) return card(node, STREAM.width, STREAM.height, STREAM.port);
  if (kind === "tee" || kind === "pipe") return joint(replay, node);
  if (kind === "cache") {
    const rows = clamp(mostEntries(replay, node), 1, CACHE.maxRows);
    const width = clamp(textWidth(replay.graph.name(node), "title") + 2 * CACHE.padding + 20, CACHE.width, 180);
    return card(node, Math.ceil(width), 2 * ACTOR.margin + (rows + 2) * ACTOR.line + 8);
  }
  const subtitle = subtitleOf(replay, node);
  const route = showsRoute(replay, node);
  const text = Math.max(textWidth(replay.graph.name(node), "title"), textWidth(subtitle, "code"));
  const width = clamp(Math.ceil(text) + 2 * ACTOR.padding, route ? ROUTE_READER_WIDTH : ACTOR.minWidth, ACTOR.maxWidth);
  const lines = 2 + Number(subtitle !== "") + Number(route);
  return card(node, width, 2 * ACTOR.margin + lines * ACTOR.line + (kind === "page" ? ACTOR.pageBar : 0));
}

function card(node: NodeId, width: number, height: number, port: number = height / 2, x: number = 0): Spot {
  return { node, box: { x, y: -port, width, height }, inlet: { x, y: 0 }, outlet: { x: x + width, y: 0 } };
}

function joint(replay: Replay, node: NodeId): Spot {
  const caption = captionOf(replay, node);
  const half = replay.trace.nodes[node].kind === "tee" ? JOINT.radius : JOINT.pipeWidth / 2;
  const widest = Math.max(60, ...caption.map((line) => Math.ceil(textWidth(line, "detail"))));
  const width = Math.min(widest, JOINT.maxCaption);
  const height = 2 * JOINT.radius + (caption.length + 1) * ACTOR.line + 2;
  return {
    node,
    box: { x: -width / 2, y: -JOINT.radius, width, height },
    inlet: { x: -half, y: 0 },
    outlet: { x: half, y: 0 },
  };
}
