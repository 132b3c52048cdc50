import { code, msg, type Message } from "../../../model/message";
import { detailAt } from "../../../trace/details";
import { Callback, EventType, type TraceEvent } from "../../../trace/events";
import { NEVER } from "../../../trace/state";
import type { DetailId, NodeId } from "../../../trace/types";
import { isAskedFor } from "../failures";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { downloadsBehind, httpOf } from "../routes";
import { whereSeen, type Sighting } from "../surfacing";

interface Verdict {
  /** True if the program could not have meant it, so that catching the error does not make it right. */
  isFault: boolean;
  what: Message;
  /** True if `what` already names its line. */
  isPlaced?: boolean;
  fix?: Message;
}

/** Follows each error that a stream carried from where it began to where the program met it. */
export function* findStreamErrors(evidence: Evidence): Generator<Draft> {
  const { words } = evidence;
  for (const error of evidence.errors()) {
    const events = evidence.eventsWithError(error).map((index) => evidence.event(index));
    const [origin] = events;
    const { type, index } = origin;
    const errored = events.find((event) => event.type === EventType.Error)?.node;
    const seen = whereSeen(evidence, error, index) ?? failedCancel(evidence, origin);
    const thrown = type === EventType.Throw;
    // Any other error is a refusal, or the reason for a cancel, and errors no stream of its own accord.
    if (type === EventType.Refuse || type === EventType.Hazard || (!seen && !(thrown && errored))) continue;

    const { isFault, what, isPlaced, fix } = judge(evidence, origin, error);
    const isUncaught = evidence.isUncaught(error);
    const isLost = !seen && evidence.info(origin.node).userDriven && !isAskedFor(evidence, error);
    if (!isUncaught && !isFault && !isLost) continue;
    const handle = isUncaught && seen && !seen.moment.site.guarded && msg`Catch the error from ${seen.call}`;
    yield {
      kind: "stream-error",
      severity: seen || isUncaught ? "error" : "warning",
      title: what,
      says: seen
        ? [msg`${seen.call} fails with ${words.error(error)}`, msg`${what}${!isPlaced && words.on(index)}`]
        : [msg`${what} ${words.error(error)}`, "Nothing reads or awaits that stream, so the error is lost"],
      fix: fix ?? (handle || undefined),
      link: LINKS.error,
      effect: seen?.moment ?? evidence.moment(index),
      cause: seen && evidence.cause(index),
      nodes: [...new Set([thrown ? origin.node : origin.other, seen?.stream ?? 0])].filter((node) => node !== 0),
      root: index,
      error,
    };
  }
}

function failedCancel(evidence: Evidence, { type, node, value, index }: TraceEvent): Sighting | undefined {
  if (type !== EventType.Throw || value !== Callback.Cancel || evidence.info(node).kind !== "source") return undefined;
  const stream = evidence.outputOf(node);
  const { cancelledAt } = evidence.replay.state(stream);
  const moment = evidence.moment(index, evidence.trace.events.site[cancelledAt] ?? 0);
  return { moment, call: code("cancel()"), stream, remoteness: 0 };
}

function judge(evidence: Evidence, { index, type, node, other, value }: TraceEvent, error: DetailId): Verdict {
  const { words } = evidence;
  const actor: NodeId = type === EventType.Throw || type === EventType.Finish ? node : other;
  const { kind, userDriven, codec } = evidence.info(actor);
  const stream = words.name(
    type === EventType.Throw || type === EventType.Finish ? (evidence.outputOf(node) ?? node) : node,
    index,
  );
  const meant = (what: Message): Verdict => ({ isFault: false, what });

  if (type === EventType.Cancel) return meant(msg`${stream} was cancelled`);
  if (type === EventType.Abort || isAskedFor(evidence, error, { timeouts: true }))
    return meant(msg`${stream} was aborted`);
  if (kind === "source" && !userDriven) return { ...meant(msg`${words.name(actor)} broke off`), isPlaced: true };
  if (codec) return badInput(evidence, actor);
  if (type === EventType.Throw) {
    const { thrown, site } = detailAt(evidence.trace, error, "error") ?? {};
    const isPassedOn = evidence.facts("fetch-failed").some(({ about }) => about.error === error);
    // A trace of version 1 does not say which errors were thrown on purpose.
    const isFault = !thrown && !isPassedOn && site !== 0;
    const fix = isFault
      ? msg`One exception errors the whole pipeline. Fix that line, or check first for the values that it cannot take`
      : undefined;
    return { isFault, what: msg`${words.callback(node, value)} threw`, fix };
  }
  // terminate() errors the writable side so as to stop whatever feeds it.
  const isClosed = (side: NodeId): boolean => evidence.replay.state(side, index).closeRequestedAt !== NEVER;
  if (kind === "transform" && evidence.outputsOf(actor).some(isClosed))
    return meant(msg`${code("terminate()")} was called`);
  return meant(msg`${stream} was errored`);
}

/** A decompressor or a strict decoder fails only on what it is given. */
function badInput(evidence: Evidence, transform: NodeId): Verdict {
  const { codec } = evidence.info(transform);
  const what = msg`${code(codec ?? "")} cannot ${codec === "DecompressionStream" ? "unpack" : "take"} the bytes that are piped into it`;
  const answers = downloadsBehind(evidence, transform).map((source) => httpOf(evidence, evidence.outputOf(source)));
  const failed = answers.find((http) => (http?.status ?? 0) >= 400);
  if (failed)
    return {
      isFault: true,
      what,
      fix: msg`They are the server's error page, with status ${failed.status}. Check ${code("response.ok")} first`,
    };
  if (
    codec === "DecompressionStream" &&
    answers.some((http) => http?.headers.some(([name]) => name === "content-encoding"))
  )
    return {
      isFault: true,
      what,
      fix: msg`${code("fetch()")} has already undone the ${code("Content-Encoding")}, so do not unpack the body again`,
    };
  return { isFault: true, what, fix: msg`Check that they are complete, and in the format that it was made for` };
}
