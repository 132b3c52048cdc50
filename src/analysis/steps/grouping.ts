import { EventType, Route } from "../../trace/events";
import type { Trace } from "../../trace/types";

/** The step so far, by the indices of its events that are not silent. */
export interface OpenStep {
  first: number;
  last: number;
  /** The last event to move a chunk, or -1. */
  hop: number;
  /** How many chunks in a row, in this step and those before, have just joined one queue. */
  burst: number;
}

/** A burst of chunks into one queue is told one by one at first, and then in batches. */
const TOLD_SINGLY = 10;
const BATCH = 10;

/** Whether the event at `index`, which is not silent, goes on with what the step began. */
export function continues(trace: Trace, step: OpenStep, index: number): boolean {
  const { type, node, other, chunk, value, site, time } = trace.events;
  const { nodes } = trace;
  const { first, last, hop } = step;
  const before = type[last];
  // Until its headers arrive, a fetch has nothing to show.
  if (before === EventType.Remark && type[index] === EventType.Create)
    return site[last] === site[index] && nodes[node[index]].api === "fetch";
  if (time[last] !== time[index]) return false;
  const sameNode = node[last] === node[index];
  switch (type[index]) {
    case EventType.Create:
    case EventType.Lock:
    case EventType.Body:
      return site[last] === site[index] && (isBuilding(before) || isFillingBody(trace, step));
    case EventType.Disturb: {
      if (before === EventType.Read) return sameNode;
      // A pipe or a consumer reads as it locks. A tee waits to be asked, unless fetch() has made it.
      const { kind, api, userDriven } = nodes[other[index]];
      const readsAtOnce = other[index] !== 0 && !userDriven && (kind !== "tee" || api === "fetch");
      return readsAtOnce && site[first] === site[index] && (isBuilding(before) || before === EventType.Disturb);
    }
    case EventType.Call:
      return before === EventType.Disturb || before === EventType.Read;
    case EventType.Enqueue:
    case EventType.Pass:
      return isFillingBody(trace, step) ? node[last] === other[index] : carriesOn(trace, step, index);
    case EventType.Copy:
      return before === EventType.Copy && sameNode;
    case EventType.Deliver:
      return sameNode && (before === EventType.Pass || (before === EventType.Copy && value[index] === Route.Copied));
    case EventType.Process:
      return before === EventType.Enqueue && sameNode && chunk[last] === chunk[index];
    case EventType.Forward:
      return type[hop] === EventType.Deliver && chunk[hop] === chunk[index] && !nodes[other[index]].userDriven;
    case EventType.CloseRequest:
      return (isFillingBody(trace, step) && site[first] === site[index]) || endsBothBranches(trace, step, index);
    case EventType.Close:
      if (sameNode)
        return before === EventType.CloseRequest || before === EventType.Cancel || before === EventType.Deliver;
      return (isFillingBody(trace, step) && site[first] === site[index]) || endsBothBranches(trace, step, index);
    case EventType.Hazard:
      return sameNode && isFillingBody(trace, step);
    case EventType.Cancel:
      return before === EventType.Disturb && sameNode;
    case EventType.Erroring:
      return before === EventType.Abort && sameNode;
    case EventType.Error:
      return before === EventType.Erroring && sameNode;
    case EventType.ReadEnd:
      return sameNode && hop === -1;
    case EventType.Unlock:
      if (before === EventType.Finish) return node[last] === other[index];
      return (before === EventType.Unlock || before === EventType.ReadEnd) && other[last] === other[index];
    case EventType.Finish: {
      if (before === EventType.Unlock) return other[last] === node[index];
      const { kind } = nodes[node[index]];
      const follows =
        before === EventType.Refuse || (before === EventType.Finish && (kind === "page" || kind === "sink"));
      return follows && site[last] === site[index];
    }
    case EventType.Evict:
    case EventType.Store:
      return (before === EventType.Evict && sameNode) || (before === EventType.Finish && node[last] === other[index]);
    default:
      return false;
  }
}

/** Whether the event puts one more chunk in the queue that the last one did. */
export function extendsBurst({ events: { type, node, time } }: Trace, last: number, index: number): boolean {
  const bothQueue = type[last] === EventType.Enqueue && type[index] === EventType.Enqueue;
  return bothQueue && node[last] === node[index] && time[last] === time[index];
}

export function movesChunk(type: number): boolean {
  return type >= EventType.Enqueue && type <= EventType.Forward && type !== EventType.Processed;
}

/** Bookkeeping that leads up to what follows it, rather than trailing what came before. */
export function isPrelude(type: number): boolean {
  return type === EventType.Read || type === EventType.Call || type === EventType.Resume;
}

function isBuilding(type: number): boolean {
  return type === EventType.Create || type === EventType.Lock || type === EventType.Body;
}

/** Whether the step is making a body out of a string or bytes, and has yet to put a Request or Response round it. */
function isFillingBody({ events: { type, node, other }, nodes }: Trace, { first, last }: OpenStep): boolean {
  if (type[first] !== EventType.Create) return false;
  if (type[last] === EventType.Hazard) return true;
  const source = nodes[type[last] === EventType.Create ? node[last] : other[last]];
  return source.kind === "source" && !source.userDriven;
}

/** Whether a chunk that enters a stream is the one that the step has been following. */
function carriesOn(trace: Trace, { last, hop, burst }: OpenStep, index: number): boolean {
  const { type, node, other, chunk } = trace.events;
  if (hop === -1) return false;
  if (extendsBurst(trace, last, index)) return burst >= TOLD_SINGLY && burst % BATCH !== 0;
  const { parent } = trace.chunks;
  switch (trace.nodes[other[index]].kind) {
    case "pipe":
      return type[hop] === EventType.Deliver && other[hop] === other[index] && chunk[hop] === chunk[index];
    case "source":
      return type[last] === EventType.Forward && node[last] === other[index];
    case "tee":
      return chunk[hop] !== chunk[index] && parent[chunk[hop]] === parent[chunk[index]];
    default:
      return false;
  }
}

function endsBothBranches({ events: { type, other }, nodes }: Trace, { first }: OpenStep, index: number): boolean {
  const isClosing = type[first] === EventType.Close || type[first] === EventType.CloseRequest;
  return isClosing && other[first] === other[index] && nodes[other[index]].kind === "tee";
}
