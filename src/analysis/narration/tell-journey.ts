import { msg, type Message } from "../../model/message";
import { queueLength } from "../../model/node-state";
import { holdsBack } from "../../trace/backpressure";
import { EventType, Route } from "../../trace/events";
import { formatBytes, formatCount } from "../../trace/format";
import type { EventContext } from "./event-context";

/**
 * One sentence for the hops that a chunk makes in a row: where it comes from, and where it ends up. `isBrief` leaves out
 * why it skips a queue, for a caption that has more to say.
 */
export function tellJourney(hops: EventContext[], isBrief: boolean = false): Message {
  const [first, last] = [hops[0], hops[hops.length - 1]];
  const { chunk, node, other, event } = first;
  if (event.type === EventType.Process) {
    return first.otherInfo.kind === "sink"
      ? msg`the sink of ${node} starts to write ${chunk}, which counts as queued until it is written`
      : msg`${chunk} goes into ${other}${heldInTransform(first)}`;
  }
  const entry = event.type === EventType.Forward ? hops[1] : first;
  if (entry.nodeInfo.kind === "writable") return msg`${entry.other} writes ${entry.chunk} ${destination(last)}`;
  if (event.type === EventType.Deliver) return tellDelivery(first, last);
  if (entry.event.type === EventType.Pass && entry.event.value === Route.ZeroCopy && !isPiped(last)) {
    const reader = hops.at(entry === first ? 1 : 2)?.other ?? "the reader";
    return msg`${entry.other} writes ${entry.chunk} straight into the buffer of ${reader}, with no copy`;
  }

  const { origin, namesStream } = originOf(first, entry);
  if (last === entry) return msg`${origin}${!namesStream && msg` and waits in ${entry.node}`}${pressure(entry)}`;
  if (isPiped(last)) return msg`${origin} and is piped ${destination(last)}`;
  const through = !namesStream && entry.otherInfo.kind !== "transform" && msg` through ${entry.node}`;
  return msg`${origin} and goes straight${through} to ${receiver(last)}${!isBrief && ", because a read was waiting"}`;
}

function tellDelivery({ chunk, node, other, event, replay }: EventContext, last: EventContext): Message {
  if (event.value === Route.Copied) {
    const size = formatBytes(replay.trace.chunks.size[event.chunk]);
    return msg`${other} gets ${size}, copied out of the queue of ${node} into its own buffer`;
  }
  if (event.value === Route.ZeroCopy)
    return msg`${chunk} reaches ${other} with no copy, because it is in the reader's own buffer`;
  const arrives = isPiped(last) ? msg`is piped ${destination(last)}` : msg`reaches ${receiver(last)}`;
  return msg`${chunk} leaves ${event.value === Route.Queue && "the queue of "}${node} and ${arrives}`;
}

/** What a queue's fullness means just after an Enqueue, as the tail of a sentence. */
export function pressure({ replay, event, state, nodeInfo }: EventContext): string {
  const desiredSize = replay.desiredSize(event.node, state);
  if (desiredSize === null || desiredSize > 0) return "";
  if (desiredSize === 0) return ", which is now full: that is backpressure";
  // A strategy that counts bytes may be given strings, which have no size in bytes.
  const isInBytes = nodeInfo.unit === "bytes" && state.queueCharacters === 0;
  const held = isInBytes ? formatBytes(state.queueBytes) : formatCount(queueLength(state), "chunk");
  return `, which now holds ${held}, more than its high-water mark`;
}

function originOf(first: EventContext, entry: EventContext): { origin: Message; namesStream: boolean } {
  const { chunk, node, other, otherInfo } = entry;
  if (first !== entry) return { origin: msg`${chunk} is pumped from ${first.other} into ${node}`, namesStream: true };
  if (otherInfo.kind === "transform") return { origin: msg`${chunk} comes out of ${other}`, namesStream: false };
  if (otherInfo.kind === "source" && otherInfo.userDriven && otherInfo.api === "new ReadableStream") {
    return { origin: msg`${chunk} is enqueued in ${node}`, namesStream: true };
  }
  return { origin: msg`${chunk} comes from ${other}`, namesStream: false };
}

function isPiped({ nodeInfo }: EventContext): boolean {
  return nodeInfo.kind === "writable";
}

function receiver({ event, node, other }: EventContext): Message {
  return event.type === EventType.Forward ? node : other;
}

/** Where a chunk that was written ends up, by its Enqueue or its Process. */
function destination(last: EventContext): Message {
  if (last.event.type === EventType.Enqueue) return msg`to ${last.node}${pressure(last)}`;
  if (last.otherInfo.kind === "transform") return msg`into ${last.other}${heldInTransform(last)}`;
  return msg`to ${last.node}, whose sink starts to write it`;
}

function heldInTransform({ replay, event }: EventContext): string {
  const isHeld = holdsBack(replay, event.other, (node) => replay.state(node, event.index + 2));
  return isHeld ? ", where it waits until the readable side wants a chunk" : "";
}
