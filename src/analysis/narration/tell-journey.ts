import { holdsBack } from "../../trace/backpressure";
import { EventType, Route } from "../../trace/events";
import { formatBytes, formatCount } from "../../trace/format";
import type { EventContext } from "./event-context";

/** One sentence for the hops that a chunk makes in a row: where it comes from, and where it ends up. */
export function tellJourney(hops: EventContext[]): string {
  const [first, last] = [hops[0], hops[hops.length - 1]];
  const { chunk, node, other, event } = first;
  if (event.type === EventType.Process) {
    return first.otherInfo.kind === "sink"
      ? `the sink of ${node} starts on ${chunk}, which counts as queued until it is written`
      : `${chunk} goes into ${other}${heldInTransform(first)}`;
  }
  const entry = event.type === EventType.Forward ? hops[1] : first;
  if (entry.nodeInfo.kind === "writable") return `${entry.other} writes ${entry.chunk} ${destination(last)}`;
  if (event.type === EventType.Deliver) {
    if (event.value === Route.Copied)
      return `${other} gets ${formatBytes(first.replay.trace.chunks.size[event.chunk])}, copied out of the queue of ${node} into its own buffer`;
    if (event.value === Route.ZeroCopy) return `${chunk} reaches ${other} with no copy, as it is in its own buffer`;
    const leaves = `${chunk} leaves ${event.value === Route.Queue ? `the queue of ${node}` : node}`;
    return `${leaves} and ${isPiped(last) ? `is piped ${destination(last)}` : `reaches ${receiver(last)}`}`;
  }
  if (entry.event.type === EventType.Pass && entry.event.value === Route.ZeroCopy && !isPiped(last))
    return `${entry.other} writes ${entry.chunk} straight into the buffer of ${hops.at(entry === first ? 1 : 2)?.other ?? "the reader"}, with no copy`;

  const { origin, namesStream } = originOf(first, entry);
  if (last === entry) return `${origin}${namesStream ? "" : ` and waits in ${entry.node}`}${pressure(entry)}`;
  if (isPiped(last)) return `${origin} and is piped ${destination(last)}`;
  const through = namesStream || entry.otherInfo.kind === "transform" ? "" : ` through ${entry.node}`;
  return `${origin} and goes straight${through} to ${receiver(last)}, as a read was waiting`;
}

/** What a queue's fullness means just after an Enqueue, as the tail of a sentence. */
export function pressure({ replay, event, state, nodeInfo }: EventContext): string {
  const desiredSize = replay.desiredSize(event.node, state);
  if (desiredSize === null || desiredSize > 0) return "";
  if (desiredSize === 0) return ", which is now full: that is backpressure";
  const held =
    nodeInfo.unit === "bytes" ? formatBytes(state.queueBytes) : formatCount(state.queueTail - state.queueHead, "chunk");
  return `, which now holds ${held}, past its high-water mark`;
}

function originOf(first: EventContext, entry: EventContext): { origin: string; namesStream: boolean } {
  const { chunk, node, other, otherInfo } = entry;
  if (first !== entry) return { origin: `${chunk} is pumped from ${first.other} into ${node}`, namesStream: true };
  if (otherInfo.kind === "transform") return { origin: `${chunk} comes out of ${other}`, namesStream: false };
  if (otherInfo.kind === "source" && otherInfo.userDriven && otherInfo.api === "new ReadableStream")
    return { origin: `${chunk} is enqueued in ${node}`, namesStream: true };
  return { origin: `${chunk} comes from ${other}`, namesStream: false };
}

function isPiped({ nodeInfo }: EventContext): boolean {
  return nodeInfo.kind === "writable";
}

function receiver({ event, node, other }: EventContext): string {
  return event.type === EventType.Forward ? node : other;
}

/** Where a chunk that was written ends up, by its Enqueue or its Process. */
function destination(last: EventContext): string {
  if (last.event.type === EventType.Enqueue) return `to ${last.node}${pressure(last)}`;
  if (last.otherInfo.kind === "transform") return `into ${last.other}${heldInTransform(last)}`;
  return `to ${last.node}, whose sink starts on it`;
}

function heldInTransform({ replay, event }: EventContext): string {
  const isHeld = holdsBack(replay, event.other, (node) => replay.state(node, event.index + 2));
  return isHeld ? ", where it waits until the readable side wants a chunk" : "";
}
