import { EventType, ReadEnding } from "../../../trace/events";
import { formatCount } from "../../../trace/format";
import { eventsOfType } from "../../../trace/read";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import { rootOfEnding, tellEnding } from "../endings";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";

/** A cancel that threw away what a later read came for. */
export function* findDiscardedData(evidence: Evidence): Generator<Draft> {
  for (const { index: cancel, node: stream, other: canceller } of eventsOfType(evidence.trace, EventType.Cancel)) {
    const wanted = laterRead(evidence, stream, cancel);
    if (wanted === NEVER) continue;
    const root = rootOfEnding(evidence, cancel);
    const { type, other: reader } = evidence.event(wanted);
    const { discarded, closeRequestedAt } = evidence.replay.state(stream);
    const name = evidence.name(stream, cancel);
    const losses = [
      discarded > 0 && `the ${formatCount(discarded, "chunk")} in its queue`,
      closeRequestedAt === NEVER && "all that its source had yet to send",
    ].filter(Boolean);
    const byLoop = evidence.info(evidence.event(root).other).api === "forAwait";
    const call =
      type === EventType.Read && evidence.info(reader).api !== "forAwait" ? "read()" : evidence.callOf(reader);
    yield {
      kind: "discarded-data",
      // A reader that cancels and then reads is more likely checking that the stream has ended.
      severity: reader === canceller ? "note" : "warning",
      title: `${name} was cancelled before this read`,
      message: `${call} finds ${name} already at its end: ${tellEnding(evidence, root, stream)}, which threw away ${losses.join(" and ")}`,
      fix: byLoop
        ? "Loop over stream.values({ preventCancel: true }) to leave the rest for later"
        : evidence.info(canceller).kind === "pipe"
          ? "Pipe with { preventCancel: true } to leave the rest for later"
          : "To stop reading for now, call releaseLock() and not cancel()",
      link: LINKS.cancel,
      effect: evidence.moment(wanted),
      cause: evidence.cause(root),
      nodes: [stream, reader],
      root,
    };
  }
}

/** The first attempt to take chunks from a stream after its cancel. One more turn of the same read loop is not one. */
function laterRead(evidence: Evidence, stream: NodeId, cancel: number): number {
  const { type, other, site, value } = evidence.trace.events;
  const history = evidence.replay.history(stream);
  const later = history.subarray(history.lastIndexOf(cancel) + 1);
  const isRead = (index: number): boolean =>
    type[index] === EventType.Read && type[index + 1] !== EventType.Deliver && value[index + 1] !== ReadEnding.Failed;
  const takesAll = (index: number): boolean =>
    type[index] === EventType.Lock && !evidence.info(other[index]).userDriven;
  const found = later.find((index) => takesAll(index) || isRead(index));
  if (found === undefined) return NEVER;
  const before = evidence.last(other[found], [EventType.Read], cancel);
  return before !== NEVER && site[before] === site[found] ? NEVER : found;
}
