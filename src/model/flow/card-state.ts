import { countBelow } from "../../trace/event-index";
import type { Replay } from "../../trace/replay";
import { NEVER } from "../../trace/state";
import type { ChunkId, Position } from "../../trace/types";
import { conditionOf, queueLength } from "../node-state";
import { activityAt } from "./activity";
import { trafficOf } from "./traffic";
import type { Card, CardId, CardState, Flow, LineId, LineState, Phase } from "./types";

export function phaseOf({ bornAt, endedAt, ending = "done" }: Card, position: Position): Phase {
  if (position < bornAt) return "unborn";
  return position < endedAt ? "open" : ending;
}

export function cardState(replay: Replay, flow: Flow, id: CardId, position: Position): CardState {
  const { trace } = replay;
  const card = flow.cards[id];
  const traffic = { in: trafficOf(trace, flow, "in"), out: trafficOf(trace, flow, "out") };
  const [taken, given] = [traffic.in.amountAt(id, position), traffic.out.amountAt(id, position)];
  const queues = card.queues.map((stream) => replay.state(stream, position));
  const countsChunks = card.queues.length > 0 && card.queues.every((stream) => trace.nodes[stream].unit === "chunks");
  const isReadable = card.stream !== 0 && trace.nodes[card.stream].kind === "readable";
  const arrivals = traffic.in.eventsOf(id);
  const lastArrival = arrivals[countBelow(arrivals, position) - 1];
  return {
    phase: phaseOf(card, position),
    activity: activityAt(flow, id, position),
    queued: sum(queues.map(queueLength)),
    queuedBytes: sum(queues.map(({ queueBytes }) => queueBytes)),
    queuedCharacters: sum(queues.map(({ queueCharacters }) => queueCharacters)),
    capacity: countsChunks ? sum(card.queues.map((stream) => trace.nodes[stream].highWaterMark ?? 0)) : undefined,
    locked: card.stream ? queues[0].holder !== 0 : undefined,
    disturbed: isReadable ? queues[0].disturbedAt !== NEVER : undefined,
    bodyUsed: card.bodyOwner ? replay.bodyUsedAt(card.bodyOwner, position) !== NEVER : undefined,
    chunksIn: taken.chunks,
    bytesIn: taken.bytes,
    charactersIn: taken.characters,
    chunksOut: given.chunks,
    bytesOut: given.bytes,
    charactersOut: given.characters,
    lastChunk: lastArrival === undefined ? (queues[0]?.lastChunk ?? 0) : trace.events.chunk[lastArrival],
  };
}

/** The first `limit` chunks in a card's queues, next to leave first. */
export function queuedChunks(replay: Replay, { queues }: Card, position: Position, limit: number): ChunkId[] {
  return queues.flatMap((stream) => replay.queue(stream, replay.state(stream, position), limit)).slice(0, limit);
}

export function lineState(replay: Replay, flow: Flow, id: LineId, position: Position): LineState {
  const { from, to, node, kind, bornAt } = flow.lines[id];
  if (position < bornAt) return "unborn";
  const own = node ? conditionOf(replay.state(node, position)) : "open";
  if (own !== "open") return own === "failed" ? "failed" : "ended";
  const phases = [phaseOf(flow.cards[from], position), phaseOf(flow.cards[to], position)];
  if (phases.includes("failed")) return "failed";
  if (phases.some((phase) => phase !== "open")) return "ended";
  if (kind === "call" || activityAt(flow, from, position) !== "held") return "open";
  // A tee also stops reading for a moment as each chunk passes, though neither branch is full.
  const hasQueue = flow.cards[to].queues.some((stream) => queueLength(replay.state(stream, position)) > 0);
  return hasQueue || flow.cards[from].role !== "tee" ? "held" : "open";
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
