import { Awaited, EventType } from "./events";
import type { Replay } from "./replay";
import { NEVER, type NodeState } from "./state";
import type { NodeId, SiteId } from "./types";

/** Something that the program asked for, and that had not come by the end of the trace. */
export interface Wait {
  what: "read" | "write" | "close" | "abort" | "cancel" | "pipe" | "ready" | "closed";
  /** The stream that it waits on. For a pipe, the readable. */
  stream: NodeId;
  /** The reader, writer or pipe that it was asked through; 0 if the stream was called itself. */
  holder: NodeId;
  /** The index of the event at which it began. */
  event: number;
  site: SiteId;
}

/** What the program itself still waits on. The engine's own reads, and calls whose result was dropped, do not count. */
export function pendingWaits(replay: Replay): Wait[] {
  const { nodes, sites, events } = replay.trace;
  const waits: Wait[] = [];
  for (let stream = 1; stream < nodes.length; stream++) {
    const { kind } = nodes[stream];
    if (kind !== "readable" && kind !== "writable") continue;
    const state = replay.state(stream);
    const found = kind === "readable" ? readableWaits(replay, stream, state) : writableWaits(replay, stream, state);
    for (const [what, event] of [...found, ...awaitedStates(replay, stream, state)]) {
      const site = events.site[event];
      if (!sites[site].resultUnused) waits.push({ what, stream, holder: events.other[event], event, site });
    }
  }
  return waits.sort((a, b) => a.event - b.event);
}

type Found = [what: Wait["what"], event: number];

/** The indices of the Read events on a stream that still wait at the end, oldest first. */
export function waitingReads(replay: Replay, stream: NodeId, state: NodeState): number[] {
  const history = replay.history(stream);
  const reads: number[] = [];
  for (let i = history.length - 1; i >= 0 && reads.length < state.waitingReads; i--) {
    if (replay.trace.events.type[history[i]] === EventType.Read) reads.push(history[i]);
  }
  return reads.reverse();
}

function readableWaits(replay: Replay, stream: NodeId, state: NodeState): Found[] {
  const { nodes, events } = replay.trace;
  const found: Found[] = [];
  const holder = nodes[state.holder];
  if (state.cancelPending && !nodes[stream].hiddenCopy && byProgram(replay, state.cancelledAt)) {
    found.push(["cancel", state.cancelledAt]);
  }
  if (holder.kind === "pipe" && holder.api === "pipeTo") found.push(["pipe", state.lockedAt]);
  // A pump reads ahead for its own stream, and whoever reads that stream is the one who waits.
  const pumps = replay.graph
    .outgoing(state.holder)
    .some(({ kind, to }) => kind === "relay" && nodes[to].kind === "source");
  if (holder.kind !== "reader" || pumps) return found;
  for (const read of waitingReads(replay, stream, state)) {
    if (events.other[read] === state.holder) found.push(["read", read]);
  }
  return found;
}

function writableWaits(replay: Replay, stream: NodeId, state: NodeState): Found[] {
  if (state.status === "closed" || state.status === "errored") return [];
  const writes = replay.arrivals(stream).subarray(state.queueHead, state.queueTail);
  const found: Found[] = Array.from(writes, (event) => ["write", event]);
  found.push(["close", state.closeRequestedAt], ["abort", state.abortedAt]);
  return found.filter(([, event]) => event !== NEVER && byProgram(replay, event));
}

function awaitedStates(replay: Replay, stream: NodeId, state: NodeState): Found[] {
  if (state.holder === 0 || state.status === "closed" || state.status === "errored") return [];
  const { type, other, value } = replay.trace.events;
  const history = replay.history(stream);
  const last = (what: Awaited): number | undefined =>
    history.findLast(
      (index) => type[index] === EventType.Await && other[index] === state.holder && value[index] === what,
    );
  const [closed, ready] = [last(Awaited.Closed), last(Awaited.Ready)];
  const found: Found[] = closed === undefined ? [] : [["closed", closed]];
  if (ready !== undefined && stayedFull(replay, stream, ready)) found.push(["ready", ready]);
  return found;
}

function stayedFull(replay: Replay, stream: NodeId, since: number): boolean {
  let full = true;
  replay.scan(stream, (state, index) => {
    const closing = state.closeRequestedAt !== NEVER;
    if (index >= since && (closing || (replay.desiredSize(stream, state) ?? 1) > 0)) full = false;
  });
  return full;
}

function byProgram({ trace }: Replay, event: number): boolean {
  const caller = trace.events.other[event];
  return caller === 0 || trace.nodes[caller].userDriven === true;
}
