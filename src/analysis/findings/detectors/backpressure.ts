import { code, msg } from "../../../model/message";
import { Callback, EventType } from "../../../trace/events";
import { formatBytes, formatCount } from "../../../trace/format";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import type { Evidence } from "../evidence";
import type { Advice, Draft } from "../finding";
import { LINKS } from "../links";

// Counted in chunks added to a queue that was already full.
const WORTH_A_NOTE = 3;
const WORTH_A_WARNING = 6;
const TOO_MANY_EVEN_AT_ONCE = 100;
const COSTLY_BYTES = 1_000_000;

/** The moment at which most chunks were in a queue that had been added past its high-water mark. */
interface Peak {
  excess: number;
  event: number;
  chunks: number;
  bytes: number;
  size: number;
}

export function* findIgnoredBackpressure(evidence: Evidence): Generator<Draft> {
  for (const stream of [...evidence.nodesOfKind("readable"), ...evidence.nodesOfKind("writable")]) {
    const arrivals = evidence.replay.arrivals(stream);
    const { kind, api, highWaterMark = 0, explicitHighWaterMark, unit } = evidence.info(stream);
    const isPushedTo = (event: number): boolean => isPusher(evidence, evidence.trace.events.other[event]);
    if (arrivals.length < WORTH_A_NOTE || !arrivals.some(isPushedTo)) continue;
    const peak = peakOf(evidence, stream);
    if (peak.excess < WORTH_A_NOTE || peak.size < 2 * highWaterMark) continue;

    const pusher = evidence.event(peak.event).other;
    const batch = kind === "readable" ? batchOf(evidence, pusher, peak) : undefined;
    const many = peak.excess >= WORTH_A_WARNING;
    const costly = peak.bytes >= COSTLY_BYTES;
    const huge = costly || peak.excess > TOO_MANY_EVEN_AT_ONCE;
    const warns = batch === "one of several" ? false : batch ? huge || (many && explicitHighWaterMark) : many || costly;
    if (!warns && (batch ? !many : kind === "writable")) continue;

    const name = evidence.words.name(stream, peak.event);
    const held = `${formatCount(peak.chunks, "chunk")}${peak.bytes >= 1000 ? ` (${formatBytes(peak.bytes)})` : ""}`;
    const mark = unit === "bytes" ? formatBytes(highWaterMark) : highWaterMark;
    yield {
      kind: "ignored-backpressure",
      severity: warns ? "warning" : "note",
      title: msg`${name} is filled past its high-water mark`,
      says: [
        msg`${code(kind === "writable" ? "write()" : api === "nodeStream" ? "push()" : "enqueue()")} goes on adding to ${name} after it is full`,
        msg`Its queue grows to ${held}, and its high-water mark is ${mark}`,
      ],
      ...adviceFor(evidence, stream, peak),
      link: kind === "readable" ? LINKS.backpressure : LINKS.ready,
      effect: evidence.moment(peak.event),
      nodes: [stream, pusher],
      root: evidence.created(stream),
    };
  }
}

function adviceFor(evidence: Evidence, stream: NodeId, peak: Peak): Advice {
  const { kind, api } = evidence.info(stream);
  if (api === "nodeStream") {
    return {
      fix:
        kind === "readable"
          ? msg`When ${code("push()")} returns false, stop until ${code("read()")} is called again`
          : msg`When ${code("write()")} returns false, wait for the ${code("drain")} event. ${code("pipeline()")} does that for you`,
    };
  }
  if (kind === "readable")
    return {
      fix: msg`Make one chunk in each ${code("pull()")}, or pause while ${code("controller.desiredSize")} is 0 or less`,
    };
  return {
    fix: msg`Write one chunk at a time, and await ${evidence.words.method(evidence.event(peak.event).other, "ready")} before each`,
    repairs: [{ edit: "await", at: evidence.site(peak.event) }],
  };
}

/** A transform is left out: it is only called when there is room, and cannot pause in the middle of a chunk. */
function isPusher(evidence: Evidence, node: NodeId): boolean {
  const { kind, userDriven } = evidence.info(node);
  return userDriven === true && kind !== "transform";
}

function peakOf(evidence: Evidence, stream: NodeId): Peak {
  const { type, value, other } = evidence.trace.events;
  const { highWaterMark = 0 } = evidence.info(stream);
  let peak: Peak = { excess: 0, event: NEVER, chunks: 0, bytes: 0, size: 0 };
  let excess = 0;
  evidence.replay.scanQueue(stream, ({ queueSize, queueBytes, queueHead, queueTail }, index) => {
    const chunks = queueTail - queueHead;
    excess = queueSize <= highWaterMark ? 0 : Math.min(excess, chunks);
    if (type[index] !== EventType.Enqueue || chunks === 1 || queueSize - value[index] < highWaterMark) return;
    if (isPusher(evidence, other[index]) && ++excess > peak.excess) {
      peak = { excess, event: index, chunks, bytes: queueBytes, size: queueSize };
    }
  });
  return peak;
}

/** Whether a peak is one batch of chunks that the source had to hand, and not the result of pushing over time. */
function batchOf(evidence: Evidence, source: NodeId, peak: Peak): "all at once" | "one of several" | undefined {
  const { type, node, other, value } = evidence.trace.events;
  let first = peak.event;
  const isOwn = (index: number): boolean =>
    node[index] === source || other[index] === source || type[index] === EventType.Log;
  while (first > 0 && isOwn(first) && type[first] !== EventType.Call) first--;
  if (type[first] === EventType.Call && value[first] === Callback.Start) return "all at once";

  const pulling = (evidence.replay.state(source, peak.event).pendingCallbacks & (1 << Callback.Pull)) !== 0;
  if (!pulling || peak.event - first < peak.excess) return undefined;
  const pulls = evidence.replay
    .history(source)
    .filter((index) => type[index] === EventType.Call && value[index] === Callback.Pull);
  return pulls.length > 1 ? "one of several" : "all at once";
}
