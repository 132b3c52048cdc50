// Everything ends: a sink or transform that has work to do at its end is closed or aborted.
import { code, msg } from "../../../model/message";
import { Callback, EventType } from "../../../trace/events";
import { formatCount } from "../../../trace/format";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { failedFeed } from "../relays";

export function* findUnclosedSinks(evidence: Evidence): Generator<Draft> {
  const { words, replay } = evidence;
  if (evidence.trace.end.kind !== "finished") return;
  for (const writable of evidence.nodesOfKind("writable")) {
    const consumer = evidence.consumerOf(writable);
    const lastStep = lastStepOf(evidence, consumer);
    if (!lastStep) continue;
    const { status, closeRequestedAt, received, holder } = replay.state(writable);
    // A pipe that still holds it waits for its source, which has findings of its own.
    if (status !== "writable" || closeRequestedAt !== NEVER || received === 0 || evidence.info(holder).kind === "pipe")
      continue;

    const lastTouch = evidence.last(writable, [EventType.Enqueue, EventType.Unlock]);
    const feeder = evidence.event(lastTouch).other;
    const isPiped = evidence.info(feeder).kind === "pipe";
    const failed = isPiped ? replay.state(feeder).status !== "done" : failedFeed(evidence, feeder) !== undefined;
    const name = words.name(writable);
    const call = failed ? "abort(error)" : "close()";
    const isNodes = evidence.replay.graph.incoming(feeder).some(({ from }) => evidence.info(from).api === "nodeStream");
    const isReleased = evidence.event(lastTouch).type === EventType.Unlock;
    yield {
      kind: "unclosed-sink",
      severity: "warning",
      title: msg`${name} is never closed`,
      says: [
        msg`${name} gets ${formatCount(received, "chunk")}, and is then neither closed nor aborted`,
        failed ? "What fed it has failed, and it is never told" : msg`So ${lastStep}`,
      ],
      fix: isNodes
        ? msg`Call ${code(failed ? "destroy(error)" : "end()")} on the Node stream that writes to it`
        : msg`Await ${words.method(isPiped || isReleased ? writable : feeder, call)} ${failed ? "when that happens" : `after the last ${isPiped ? "pipe" : "write"}`}`,
      link: LINKS.writerClose,
      effect: evidence.moment(lastTouch),
      cause: evidence.cause(evidence.created(isPiped ? consumer : feeder)),
      nodes: [writable, consumer],
      root: evidence.created(writable),
    };
  }
}

/** What is lost if it is never closed, if anything is. */
function lastStepOf(evidence: Evidence, consumer: NodeId): Draft["fix"] {
  if (evidence.info(consumer).codec === "CompressionStream") return msg`the compressor never gives out its last bytes`;
  if (evidence.hasCallback(consumer, Callback.Flush)) return msg`the transform's ${code("flush()")} never runs`;
  return evidence.hasCallback(consumer, Callback.Close) ? msg`the sink's ${code("close()")} never runs` : undefined;
}
