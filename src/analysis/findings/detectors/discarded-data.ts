import { code, list, msg } from "../../../model/message";
import { EventType, ReadEnding } from "../../../trace/events";
import { formatCount } from "../../../trace/format";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import { rootOfEnding, tellEnding } from "../endings";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";

/** A cancel that threw away what a later read came for. */
export function* findDiscardedData(evidence: Evidence): Generator<Draft> {
  for (const { index: cancel, node: stream, other: canceller } of evidence.all(EventType.Cancel)) {
    const wanted = laterRead(evidence, stream, cancel);
    if (wanted === NEVER) continue;
    const root = rootOfEnding(evidence, cancel);
    const { type, other: reader } = evidence.event(wanted);
    const { discarded, closeRequestedAt } = evidence.replay.state(stream);
    const name = evidence.words.name(stream, cancel);
    const losses = [
      discarded > 0 && `the ${formatCount(discarded, "chunk")} in its queue`,
      closeRequestedAt === NEVER && "all that its source had yet to send",
    ];
    const byLoop = evidence.info(evidence.event(root).other).api === "forAwait";
    const call =
      type === EventType.Read && evidence.info(reader).api !== "forAwait"
        ? code("read()")
        : evidence.words.callOf(reader);
    yield {
      kind: "discarded-data",
      // A reader that cancels and then reads is more likely checking that the stream has ended.
      severity: reader === canceller ? "note" : "warning",
      title: msg`${name} was cancelled before this read`,
      says: [
        msg`${call} finds ${name} already at its end`,
        msg`${tellEnding(evidence, root, stream)}${losses.some(Boolean) && msg`, which threw away ${list(losses)}`}`,
      ],
      fix: byLoop
        ? msg`Loop over ${evidence.words.method(stream, "values({ preventCancel: true })", cancel)} to leave the rest for later`
        : evidence.info(canceller).kind === "pipe"
          ? msg`Pipe with ${code("{ preventCancel: true }")} to leave the rest for later`
          : reader === canceller
            ? undefined
            : msg`To stop reading for now, call ${code("releaseLock()")} instead of ${code("cancel()")}`,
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
