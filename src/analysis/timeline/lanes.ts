import type { Activity } from "../../model/flow";
import { isStream } from "../../model/groups";
import { conditionOf, type Ending } from "../../model/node-state";
import { isFull } from "../../trace/backpressure";
import type { Replay } from "../../trace/replay";
import { NEVER, type NodeState } from "../../trace/state";
import { namesakeOrdinal, ordinal, titleOf } from "../../model/titles";
import type { NodeId, Trace } from "../../trace/types";
import { pathTo } from "../../model/names";
import type { Steps } from "../steps/steps";

const LANE_STATES = ["errored", "closed", "backpressure", "locked", "disturbed"] as const;
type StreamState = (typeof LANE_STATES)[number];
/** A stream's lane shows its states, and a stage's shows its activities and its ending. */
export type LaneState = StreamState | Activity | Ending;

/** From the step at which something became true, to the one at which it stopped. */
export interface Stretch {
  start: number;
  end: number;
}

/** A stretch in which nothing changes, with what is true in it, the most telling first. */
export interface Phase extends Stretch {
  states: LaneState[];
}

type Stretches = Record<StreamState, Stretch[]>;

/** Stretches closer than this share of the run are joined, so that a lane stays small however long the run is. */
const FINEST_GAP = 1 / 300;

export function streamsOf({ nodes }: Trace): NodeId[] {
  return nodes.flatMap(({ kind }, id) => (isStream(kind) ? [id] : []));
}

/** Names the stream at an index as the program would at the end. No two are alike, and none is named before it is needed. */
export function laneNamer(replay: Replay, streams: readonly NodeId[]): (index: number) => string {
  const names: string[] = [];
  const counts = new Map<string, number>();
  const nameNext = (stream: NodeId): string => {
    const { kind, owner = 0 } = replay.trace.nodes[stream];
    const isSide = replay.trace.nodes[owner].kind === "transform";
    const named = pathTo(replay, stream, replay.length);
    const rank = named && namesakeOrdinal(replay, named.root);
    if (rank) return `${named.path} (${rank})`;
    const name =
      named?.path ?? (isSide ? `${titleOf(replay, owner).replace(/Stream$/, "")}.${kind}` : titleOf(replay, stream));
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count > 1 ? `${name} (${ordinal(count)})` : name;
  };
  return (index) => {
    while (names.length <= index) names.push(nameNext(streams[names.length]));
    return names[index];
  };
}

/** A stream's life, from the step that makes it. The last phase ends at the last step, and may have no length. */
export function laneOf(replay: Replay, steps: Steps, stream: NodeId): Phase[] {
  const stretches = stretchesOf(replay, steps, stream);
  const born = steps.at(replay.graph.createdAt(stream) + 1);
  const changes = Object.values(stretches).flatMap((each) => each.flatMap(({ start, end }) => [start, end]));
  const starts = [...new Set([born, ...changes])].filter(Number.isFinite).sort((a, b) => a - b);
  const phases: Phase[] = [];
  for (const start of starts) {
    const states = LANE_STATES.filter((state) =>
      stretches[state].some((each) => each.start <= start && start < each.end),
    );
    const last = phases.at(-1);
    if (last?.states.join() === states.join()) continue;
    if (last) last.end = start;
    phases.push({ start, end: steps.count, states });
  }
  return phases;
}

function stretchesOf(replay: Replay, steps: Steps, stream: NodeId): Stretches {
  const stretches: Stretches = { locked: [], disturbed: [], backpressure: [], closed: [], errored: [] };
  let flags = 0;
  replay.scan(stream, (state, index) => {
    const next = flagsOf(replay, stream, state);
    if (next === flags) return;
    const step = steps.at(index + 1);
    LANE_STATES.forEach((name, bit) => {
      if (((next ^ flags) >> bit) & 1) toggle(stretches[name], Boolean((next >> bit) & 1), step, steps.count);
    });
    flags = next;
  });
  return stretches;
}

/** A bit for each of LANE_STATES. */
function flagsOf(replay: Replay, stream: NodeId, state: NodeState): number {
  const { status, holder, disturbedAt } = state;
  return (
    (conditionOf(state) === "failed" ? 1 : 0) |
    (status === "closed" ? 2 : 0) |
    (isFull(replay, stream, state) ? 4 : 0) |
    (holder !== 0 ? 8 : 0) |
    (disturbedAt !== NEVER ? 16 : 0)
  );
}

function toggle(stretches: Stretch[], on: boolean, step: number, lastStep: number): void {
  const last = stretches.at(-1);
  if (last && !on) last.end = step;
  else if (last && step - last.end <= lastStep * FINEST_GAP) last.end = Infinity;
  else stretches.push({ start: step, end: Infinity });
}
