import { countBelow } from "../../trace/event-index";
import { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { NodeId, SiteId } from "../../trace/types";
import { append, groupBy } from "../collections";
import type { FetchCall } from "./fetch-calls";
import { followsInBlock } from "./source-text";
import { turnAround, turnsOf, type Turn } from "./turns";

// The engine records a relay when the program passes on the very object that it was given. Most loops pass on something
// new, so the rest is worked out here, from when a write or a fetch happens and from where it stands in the source.

/** How many of a node's writes are looked at. */
const SAMPLE_SIZE = 32;
/** How many nodes are tried as the partner of another. Partners are made at about the same time. */
const NEIGHBOURS = 4;
/** On a real clock, things that happen at once are this many milliseconds apart at most. */
const AT_ONCE = 1;

export interface HandWrittenLink {
  from: NodeId;
  to: NodeId;
  /** The index of the first event that shows it. */
  createdAt: number;
}

/** A reader, source, sink or transform at which the program's own code runs. */
interface Worker {
  node: NodeId;
  turns: Turn[];
}

/** The writes that one place in the program makes through one node, or one call of fetch(). */
interface Deeds {
  node: NodeId;
  events: number[];
}

/** Gives the index of the first of the deeds that the worker's code did, if it did any. */
type Test = (worker: Worker, deeds: Deeds, isInItsBlock: boolean) => number | undefined;

export interface HandWritten {
  /** From a reader, sink or transform to the writer or source that its code feeds. */
  relays: HandWrittenLink[];
  /** From a reader, source, sink or transform to a node of the fetch that its code makes. */
  calls: HandWrittenLink[];
}

export function findHandWritten(replay: Replay, fetches: readonly FetchCall[]): HandWritten {
  const { trace, graph } = replay;
  const writes = writesBySite(replay);
  const requests = new Map<SiteId, Deeds[]>();
  for (const { nodes, site, calledAt } of fetches) append(requests, site, { node: nodes[0], events: [calledAt] });
  const workers = writes.size + requests.size > 0 ? findWorkers(replay) : [];
  const takers = workers.filter(({ node }) => trace.nodes[node].kind !== "source");
  const lastNodes = new Map(fetches.map(({ nodes }) => [nodes[0], nodes[nodes.length - 1]]));

  const recorded = graph.edges.filter(({ kind }) => kind === "relay");
  const inferred = pairUp(replay, takers, writes, (...pair) => firstRelayed(replay, ...pair));
  const relays = groupBy([...recorded, ...inferred], ({ from, to }) => `${from} ${to}`);
  const calls = pairUp(replay, workers, requests, (worker, { node, events: [calledAt] }, isInItsBlock) => {
    const answeredAt = graph.createdAt(lastNodes.get(node) ?? node);
    return makesCall(replay, worker, calledAt, answeredAt, isInItsBlock) ? calledAt : undefined;
  });
  return { relays: Array.from(relays.values(), ([first]) => first), calls };
}

function findWorkers(replay: Replay): Worker[] {
  return replay.trace.nodes.flatMap(({ userDriven, kind }, node) => {
    const turns = userDriven && kind !== "writer" ? turnsOf(replay, node) : [];
    return turns.length > 0 ? { node, turns } : [];
  });
}

/** The writes whose chunks have no known parent. */
function writesBySite(replay: Replay): Map<SiteId, Deeds[]> {
  const { nodes, events, chunks } = replay.trace;
  const bySite = new Map<SiteId, Deeds[]>();
  nodes.forEach(({ kind, userDriven }, node) => {
    if (!userDriven || (kind !== "writer" && kind !== "source")) return;
    const writes = new Map<SiteId, number[]>();
    for (const index of replay.history(node)) {
      const isWrite = events.type[index] === EventType.Enqueue || events.type[index] === EventType.Pass;
      if (!isWrite || chunks.parent[events.chunk[index]] !== 0) continue;
      if ((writes.get(events.site[index])?.length ?? 0) < SAMPLE_SIZE) append(writes, events.site[index], index);
    }
    for (const [site, indices] of writes) append(bySite, site, { node, events: indices });
  });
  return bySite;
}

/** For each two places in the program, finds a partner for each node of the place that has more of them. */
function pairUp(replay: Replay, workers: Worker[], deedsBySite: Map<SiteId, Deeds[]>, test: Test): HandWrittenLink[] {
  const links: HandWrittenLink[] = [];
  for (const [workSite, team] of groupBy(workers, ({ turns }) => turns[turns.length - 1].site)) {
    for (const [deedSite, allDeeds] of deedsBySite) {
      const isInItsBlock = followsInBlock(replay.trace, workSite, deedSite);
      const link = (worker: Worker, deeds: Deeds): HandWrittenLink | undefined => {
        const createdAt = test(worker, deeds, isInItsBlock);
        return createdAt === undefined ? undefined : { from: worker.node, to: deeds.node, createdAt };
      };
      const found =
        team.length >= allDeeds.length
          ? withNearest(team, allDeeds, link)
          : withNearest(allDeeds, team, (deeds, worker) => link(worker, deeds));
      // Outside the block, a few matches among many are chance.
      if (isInItsBlock || found.length * 2 > allDeeds.length) for (const each of found) links.push(each);
    }
  }
  return links;
}

function withNearest<One extends { node: NodeId }, Other extends { node: NodeId }>(
  many: One[],
  few: Other[],
  link: (one: One, other: Other) => HandWrittenLink | undefined,
): HandWrittenLink[] {
  const links: HandWrittenLink[] = [];
  const nodes = few.map(({ node }) => node);
  const taken = new Set<Other>();
  for (const [tried, one] of many.entries()) {
    if (tried === SAMPLE_SIZE && links.length === 0) break;
    const place = countBelow(nodes, one.node);
    const cost = (other: Other): number => Math.abs(other.node - one.node) + (taken.has(other) ? 2 ** 32 : 0);
    const near = few.slice(Math.max(0, place - NEIGHBOURS), place + NEIGHBOURS).sort((a, b) => cost(a) - cost(b));
    for (const other of near) {
      const found = link(one, other);
      if (!found) continue;
      links.push(found);
      taken.add(other);
      break;
    }
  }
  return links;
}

function firstRelayed(replay: Replay, worker: Worker, writes: Deeds, isInItsBlock: boolean): number | undefined {
  const { events, nodes } = replay.trace;
  const { turns } = worker;
  const meanwhile = writes.events.filter((index) => index > turns[0].start && index < turns[turns.length - 1].end);
  const byTurn = groupBy(meanwhile, (index) => turnAround(turns, index));
  const hasStrays = byTurn.delete(undefined);
  const [first] = byTurn as Map<Turn, number[]>;
  if (!first || descendsFrom(replay, first[0].chunk, writes.node)) return undefined;
  if (isInItsBlock) return first[1][0];
  if (hasStrays) return undefined;

  // The write is in a function of its own, so only its timing can show that the loop calls it.
  const isGenerator = nodes[writes.node].api === "ReadableStream.from";
  if (isGenerator && turnAround(turnsOf(replay, writes.node), replay.graph.createdAt(worker.node))) return first[1][0];
  const moments = new Set<number>();
  for (const [{ start }, [write]] of byTurn as Map<Turn, number[]>) {
    if (events.time[write] - events.time[start] > AT_ONCE) return undefined;
    moments.add(Math.round(events.time[start] / AT_ONCE));
  }
  return moments.size >= 3 && byTurn.size * 2 > Math.min(turns.length, SAMPLE_SIZE / 2) ? first[1][0] : undefined;
}

/** Code that writes into the pipeline that it reads from is its two ends, and no relay. */
function descendsFrom({ trace: { chunks, events } }: Replay, chunk: number, maker: NodeId): boolean {
  for (let id = chunk; id !== 0; id = chunks.parent[id]) if (events.other[chunks.born[id]] === maker) return true;
  return false;
}

function makesCall(
  { trace: { events } }: Replay,
  { turns }: Worker,
  calledAt: number,
  answeredAt: number,
  isInItsBlock: boolean,
): boolean {
  const turn = turnAround(turns, calledAt);
  if (!turn) return false;
  if (isInItsBlock) return true;
  // Code that merely runs at the same moment does not also last until the answer comes.
  return events.time[calledAt] - events.time[turn.start] <= AT_ONCE && answeredAt < turn.end;
}
