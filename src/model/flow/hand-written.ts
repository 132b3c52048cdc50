import { countBelow } from "../../trace/event-index";
import { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { NodeId, SiteId, Trace } from "../../trace/types";
import { append, groupBy } from "../collections";
import type { FetchCall } from "./fetch-calls";
import { turnAround, turnsOf, type Turn } from "./turns";

// The engine records a relay when the program passes on the very object that it was given. Most loops pass on something
// new, so the rest is worked out here, from when a write or a fetch happens and from where it stands in the source.

/** How many of a node's reads or writes are looked at. */
const SAMPLE_SIZE = 32;
/** How many nodes are tried as the partner of another. Partners are made at about the same time. */
const NEIGHBOURS = 4;
/** On a real clock, things that happen at once are this many milliseconds apart at most. */
const AT_ONCE = 1;
const MOST_NODES_UPSTREAM = 200;

export interface HandWrittenLink {
  from: NodeId;
  to: NodeId;
  /** The index of the first event that shows it. */
  createdAt: number;
}

export interface HandWritten {
  /** From a reader, sink or transform to the writer or source that its code feeds. */
  relays: HandWrittenLink[];
  /** From a reader, source, sink or transform to a node of the fetch that its code makes. */
  calls: HandWrittenLink[];
  /** Between readers that one loop reads in step. */
  inStep: HandWrittenLink[];
}

/** A reader, source, sink or transform at which the program's own code runs. */
interface Worker {
  node: NodeId;
  turns: Turn[];
}

/** The reads or writes that one place in the program makes through one node, or one call of fetch(). */
interface Deeds {
  node: NodeId;
  events: number[];
}

type DeedsBySite = Map<SiteId, Deeds[]>;

/** A way to find the worker whose code did some deeds. */
interface Evidence {
  /** Whether it is worth trying for code that begins at one site and deeds at another. */
  fits(workSite: SiteId, deedSite: SiteId): boolean;
  /** The index of the first of the deeds that the worker's code did, if it did any. */
  first(worker: Worker, deeds: Deeds): number | undefined;
  /** True if a few matches among many could be chance. */
  isWeak?: boolean;
}

export function findHandWritten(replay: Replay, fetches: readonly FetchCall[]): HandWritten {
  const workers = replay.trace.nodes.flatMap(({ userDriven, kind }, node) => {
    const turns = userDriven && kind !== "writer" ? turnsOf(replay, node) : [];
    return turns.length > 0 ? { node, turns } : [];
  });
  return {
    relays: findRelays(replay, workers),
    calls: findCalls(replay, workers, fetches),
    inStep: findReadersInStep(replay, workers),
  };
}

function findRelays(replay: Replay, workers: Worker[]): HandWrittenLink[] {
  const { trace, graph } = replay;
  const { nodes, sites, events, chunks } = trace;
  const takers = workers.filter(({ node }) => nodes[node].kind !== "source");
  const turnsByNode = new Map(workers.map(({ node, turns }) => [node, turns]));
  const writes = deedsOf(replay, ["writer", "source"], (index) => {
    const isWrite = events.type[index] === EventType.Enqueue || events.type[index] === EventType.Pass;
    return isWrite && chunks.parent[events.chunk[index]] === 0;
  });
  const feeders = new Map<NodeId, NodeId[]>();
  // Code that writes into the pipeline that it reads from is that pipeline's two ends, and no relay.
  const unlessUpstream = ({ node }: Worker, deeds: Deeds, event: number | undefined): number | undefined =>
    event === undefined || isUpstream(replay, feeders, deeds.node, node) ? undefined : event;

  const inBlock = pairUp(takers, writes, {
    fits: (workSite, deedSite) => followsInBlock(trace, workSite, deedSite),
    first: (worker, deeds) => unlessUpstream(worker, deeds, firstInTurn(worker, deeds)),
  });
  for (const { from, to } of inBlock) append(feeders, to, from);
  const byTiming = pairUp(takers, writes, {
    fits: (workSite, deedSite) => !isAtTopLevel(trace, deedSite) && !followsInBlock(trace, workSite, deedSite),
    first(worker, deeds) {
      const ownTurns = turnsByNode.get(deeds.node) ?? [];
      const isOwnWork = turnAround(ownTurns, deeds.events[0]) !== undefined;
      if (isOwnWork ? nodes[worker.node].kind !== "reader" : feeders.has(deeds.node)) return undefined;
      const [made, read] = [sites[nodes[deeds.node].site], sites[nodes[worker.node].site]];
      // A generator is a function of its own, which starts to read while its stream is pulled.
      const isGenerator =
        nodes[deeds.node].api === "ReadableStream.from" &&
        (!read.reach || (read.scope !== undefined && read.scope !== made.scope)) &&
        turnAround(ownTurns, graph.createdAt(worker.node)) !== undefined;
      const isNamedThere = isGenerator && read.within !== undefined && read.within === made.argumentMaker;
      const first = isNamedThere ? firstInTurn(worker, deeds) : firstByTiming(trace, worker, deeds, isGenerator);
      return unlessUpstream(worker, deeds, first);
    },
    isWeak: true,
  });
  const recorded = graph.edges.filter(({ kind }) => kind === "relay");
  const relays = groupBy([...recorded, ...inBlock, ...byTiming], ({ from, to }) => `${from} ${to}`);
  return Array.from(relays.values(), ([first]) => first);
}

function findCalls({ trace, graph }: Replay, workers: Worker[], fetches: readonly FetchCall[]): HandWrittenLink[] {
  const { time } = trace.events;
  const requests: DeedsBySite = new Map();
  for (const { nodes, site, calledAt } of fetches) append(requests, site, { node: nodes[0], events: [calledAt] });
  const answeredAt = new Map(fetches.map(({ nodes }) => [nodes[0], graph.createdAt(nodes[nodes.length - 1])]));
  const inBlock = pairUp(workers, requests, {
    fits: (workSite, deedSite) => followsInBlock(trace, workSite, deedSite),
    first: firstInTurn,
  });
  const placed = new Set(inBlock.map(({ to }) => to));
  const byTiming = pairUp(workers, requests, {
    fits: (_, deedSite) => !isAtTopLevel(trace, deedSite),
    first({ turns }, { node, events: [calledAt] }) {
      const turn = placed.has(node) ? undefined : turnAround(turns, calledAt);
      // Code that merely runs at the same moment does not also last until the answer comes.
      const lastsUntilAnswer = turn && (answeredAt.get(node) ?? Infinity) < turn.end;
      return lastsUntilAnswer && time[calledAt - 1] - time[turn.start] <= AT_ONCE ? calledAt : undefined;
    },
    isWeak: true,
  });
  return [...inBlock, ...byTiming];
}

function findReadersInStep(replay: Replay, workers: Worker[]): HandWrittenLink[] {
  const { nodes, sites, events } = replay.trace;
  const readers = workers.filter(({ node }) => nodes[node].kind === "reader");
  const reads = deedsOf(replay, ["reader"], (index) => events.type[index] === EventType.Read);
  return pairUp(readers, reads, {
    fits(workSite, deedSite) {
      const [one, other] = [sites[workSite], sites[deedSite]];
      return workSite !== deedSite && one.source === other.source && !!one.reach && one.reach[1] === other.reach?.[1];
    },
    first({ node, turns }, deeds) {
      const shared = new Set(deeds.events.map((index) => turnAround(turns, index))).add(undefined);
      return node !== deeds.node && shared.size > 2 ? deeds.events[0] : undefined;
    },
  });
}

/** The first few deeds of the program's own nodes of some kinds. */
function deedsOf(replay: Replay, kinds: string[], isDeed: (index: number) => boolean): DeedsBySite {
  const { nodes, events } = replay.trace;
  const bySite: DeedsBySite = new Map();
  nodes.forEach(({ kind, userDriven }, node) => {
    if (!userDriven || !kinds.includes(kind)) return;
    const deeds = new Map<SiteId, number[]>();
    for (const index of replay.history(node)) {
      const site = events.site[index];
      if (isDeed(index) && (deeds.get(site)?.length ?? 0) < SAMPLE_SIZE) append(deeds, site, index);
    }
    for (const [site, indices] of deeds) append(bySite, site, { node, events: indices });
  });
  return bySite;
}

/** For each two places in the program, finds a partner for each node of the place that has more of them. */
function pairUp(workers: Worker[], deedsBySite: DeedsBySite, { fits, first, isWeak }: Evidence): HandWrittenLink[] {
  const links: HandWrittenLink[] = [];
  const link = (worker: Worker, deeds: Deeds): HandWrittenLink | undefined => {
    const createdAt = first(worker, deeds);
    return createdAt === undefined ? undefined : { from: worker.node, to: deeds.node, createdAt };
  };
  for (const [workSite, team] of groupBy(workers, ({ turns }) => turns[turns.length - 1].site)) {
    for (const [deedSite, allDeeds] of deedsBySite) {
      if (!fits(workSite, deedSite)) continue;
      const found =
        team.length >= allDeeds.length
          ? withNearest(team, allDeeds, link)
          : withNearest(allDeeds, team, (deeds, worker) => link(worker, deeds));
      if (!isWeak || found.length * 2 > allDeeds.length) for (const each of found) links.push(each);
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

function firstInTurn({ turns }: Worker, { events }: Deeds): number | undefined {
  return events.find((index) => turnAround(turns, index));
}

/** For writes in a function of their own, where only their timing can show that the worker calls it. */
function firstByTiming({ events }: Trace, { turns }: Worker, writes: Deeds, isLikely: boolean): number | undefined {
  const meanwhile = writes.events.filter((index) => index > turns[0].start && index < turns[turns.length - 1].end);
  const byTurn = groupBy(meanwhile, (index) => turnAround(turns, index));
  if (byTurn.has(undefined)) return undefined;
  if (isLikely) return meanwhile[0];
  // Each write has to come the same time after its turn begins: at once, or after the same wait.
  const delays = Array.from(byTurn, ([turn, [write]]) => events.time[write] - events.time[turn?.start ?? 0]);
  const endsTurn = Array.from(byTurn, ([turn, [write]]) => events.time[turn?.end ?? 0] - events.time[write]);
  const isPrompt = (gaps: number[]): boolean => gaps.every((gap) => gap <= AT_ONCE);
  const moments = new Set(meanwhile.map((index) => Math.round(events.time[index] / AT_ONCE)));
  const isOften = moments.size >= 3 && byTurn.size * 2 > Math.min(turns.length, SAMPLE_SIZE / 2);
  return isOften && (isPrompt(delays) || isPrompt(endsTurn)) ? meanwhile[0] : undefined;
}

/** True if `later` comes after `earlier`, in the same loop or function. */
function followsInBlock({ sites }: Trace, earlier: SiteId, later: SiteId): boolean {
  const [{ source, reach }, other] = [sites[earlier], sites[later]];
  return source === other.source && !!reach && !!other.reach && reach[0] < other.reach[0] && other.reach[0] < reach[1];
}

/** False if that is not known, as for code that was not rewritten. */
function isAtTopLevel({ sites }: Trace, site: SiteId): boolean {
  return sites[site].reach !== undefined && sites[site].scope === undefined;
}

function isUpstream({ graph }: Replay, feeders: Map<NodeId, NodeId[]>, node: NodeId, of: NodeId): boolean {
  const reached = new Set([of]);
  for (const each of reached) {
    if (reached.has(node) || reached.size > MOST_NODES_UPSTREAM) break;
    for (const { from } of graph.incoming(each).slice(0, NEIGHBOURS)) reached.add(from);
    for (const from of feeders.get(each)?.slice(0, NEIGHBOURS) ?? []) reached.add(from);
  }
  return reached.has(node);
}
