import { isBodyOwner, isStream } from "../../model/groups";
import { detailAt } from "../../trace/details";
import { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";
import { boundsOf, clamp, type Box, type Point } from "../geometry";
import { textWidth } from "../text";
import { captionOf, entryName, eventsOf, mostEntries, showsRoute, subtitleOf, titleWidth } from "../words/labels";
import { streamTag } from "../words/status";
import type { Movable } from "./columns";
import { ACTOR, BADGE, CACHE, FOLDED, FRAME, JOINT, STREAM } from "./metrics";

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

/** A node or a folded transform, with the frames round it. */
export interface Unit extends Movable {
  spots: Spot[];
  frames: FrameSpot[];
}

const CAPTION_OVERHANG = 22;
const ROUTE_READER_WIDTH = 126;

export function unitsOf(replay: Replay, nodes: readonly NodeId[], fold: boolean): Unit[] {
  const { trace, graph } = replay;
  const present = new Set(nodes);
  const groups = fold ? foldedTransforms(replay, nodes) : [];
  const folded = new Set(groups.flatMap((spots) => spots.map(({ node }) => node)));
  const loose: Unit[] = [];
  for (const node of nodes) {
    if (folded.has(node)) continue;
    if (!isBodyOwner(trace.nodes[node].kind)) groups.push([spotOf(replay, node)]);
    else if (!graph.bodiesOf(node).some((body) => present.has(body))) loose.push(emptyFrame(replay, node));
  }
  groups.sort((one, other) => one[0].node - other[0].node);
  return [...groups.map((spots) => framed(replay, spots, present)), ...loose];
}

function framed({ graph }: Replay, spots: Spot[], present: Set<NodeId>): Unit {
  let { box } = spots[0];
  const frames: FrameSpot[] = [];
  for (const { node: body } of spots) {
    // Frames that share a stream nest, with the oldest innermost.
    for (const frame of [...new Set(graph.bodyOwnersOf(body))].sort((one, other) => one - other)) {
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

function emptyFrame(replay: Replay, frame: NodeId): Unit {
  const box = frameRound({ x: 0, y: 0, width: widthToHold(widthForFrame(replay, frame)), height: FRAME.emptyHeight });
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
  if (isStream(kind)) return card(node, streamWidth(replay, node), STREAM.height, STREAM.port);
  if (kind === "tee" || kind === "pipe") return joint(replay, node);
  if (kind === "cache") {
    const rows = clamp(mostEntries(replay, node), 1, CACHE.maxRows);
    return card(node, cacheWidth(replay, node), 2 * ACTOR.margin + (rows + 2) * ACTOR.line + 8);
  }
  const subtitle = subtitleOf(replay, node);
  const route = showsRoute(replay, node);
  const text = Math.max(titleWidth(replay, node), textWidth(subtitle, "code"));
  const width = clamp(Math.ceil(text) + 2 * ACTOR.padding, route ? ROUTE_READER_WIDTH : ACTOR.minWidth, ACTOR.maxWidth);
  const lines = 2 + Number(subtitle !== "") + Number(route);
  return card(node, width, 2 * ACTOR.margin + lines * ACTOR.line + (kind === "page" ? ACTOR.pageBar : 0));
}

/** Wide enough for its name beside the word that it ends on, and for the name of any frame round it. */
function streamWidth(replay: Replay, stream: NodeId): number {
  const ending = streamTag(replay, stream, replay.state(stream)).wordings.at(-1) ?? "";
  const tag = Math.max(textWidth(ending, "detail"), textWidth("closing", "detail"));
  const frames = replay.graph.bodyOwnersOf(stream).map((frame) => widthForFrame(replay, frame));
  return widthToHold(titleWidth(replay, stream) + tag + 3 * STREAM.padding, ...frames);
}

/** The width of a body whose frame has room for its name and its badge. */
function widthForFrame(replay: Replay, frame: NodeId): number {
  return titleWidth(replay, frame) + BADGE.bodyUsed + FRAME.inset + 2;
}

function widthToHold(...widths: number[]): number {
  return clamp(Math.ceil(Math.max(...widths)), STREAM.width, STREAM.maxWidth);
}

function cacheWidth(replay: Replay, cache: NodeId): number {
  const entries = Array.from(eventsOf(replay, cache, EventType.Store).subarray(0, 4 * CACHE.maxRows), (index) => {
    const entry = detailAt(replay.trace, replay.event(index).detail, "entry");
    return entry ? textWidth(entryName(entry), "code") : 0;
  });
  const heading = CACHE.icon + titleWidth(replay, cache) + 8 + textWidth(subtitleOf(replay, cache), "code");
  return clamp(Math.ceil(Math.max(heading, ...entries)) + 2 * CACHE.padding, CACHE.width, CACHE.maxWidth);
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
