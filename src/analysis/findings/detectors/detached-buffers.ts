import { code, msg, type Message } from "../../../model/message";
import { EventType } from "../../../trace/events";
import { NEVER } from "../../../trace/state";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { aboutRefusal, refusals } from "../refusals";
import { apiName } from "../words";

export function* findDetachedBuffers(evidence: Evidence): Generator<Draft> {
  for (const refusal of refusals(evidence, ["detached"])) {
    const transfer = transferBefore(evidence, refusal.value);
    yield { ...aboutRefusal(evidence, refusal, transfer), ...explain(evidence, apiName(refusal.operation), transfer) };
  }
  for (const { index, value, error } of evidence.hazards("detached-buffer")) {
    const transfer = value ? transferBefore(evidence, value) : nearestTransfer(evidence, index);
    yield {
      ...explain(evidence, msg`this line`, transfer),
      severity: error ? "error" : "warning",
      effect: evidence.moment(index),
      cause: evidence.cause(transfer),
      nodes: transfer === NEVER ? [] : [evidence.event(transfer).node],
      root: transfer === NEVER ? index : transfer,
      error,
    };
  }
}

function transferBefore({ replay }: Evidence, position: number): number {
  return Number.isInteger(position) && position > 0 && position <= replay.length ? position - 1 : NEVER;
}

/** The platform's error does not say which buffer it means. Of the latest transfers, this is the one written closest. */
function nearestTransfer(evidence: Evidence, use: number): number {
  const lineOf = (event: number): number => evidence.replay.siteOf(event)?.line ?? Infinity;
  const distance = (event: number): number => Math.abs(lineOf(event) - lineOf(use));
  const transfers = evidence.nodesOfKind("readable").flatMap((stream) => {
    if (!evidence.info(stream).bytes) return [];
    const read = evidence.last(stream, [EventType.Read], use);
    const fed = evidence.last(stream, [EventType.Enqueue, EventType.Pass], use);
    const byByobReader = read !== NEVER && evidence.info(evidence.event(read).other).bytes;
    const byProgram = fed !== NEVER && evidence.info(evidence.event(fed).other).userDriven;
    return [...(byByobReader ? [read] : []), ...(byProgram ? [fed] : [])];
  });
  return transfers.sort((a, b) => distance(a) - distance(b) || b - a)[0] ?? NEVER;
}

function explain(
  evidence: Evidence,
  user: Message,
  transfer: number,
): Pick<Draft, "kind" | "title" | "says" | "fix" | "repairs" | "link"> {
  const byRead = transfer !== NEVER && evidence.event(transfer).type === EventType.Read;
  const taker =
    transfer === NEVER
      ? "it was transferred"
      : msg`${byRead ? code("read()") : "the byte stream"}${evidence.words.on(transfer)} took it over`;
  return {
    kind: "detached-buffer",
    title: msg`The buffer is detached`,
    says: [msg`${user} uses a buffer that is detached`, msg`${taker}, which leaves every old view of it empty`],
    ...(byRead && {
      fix: msg`Go on with the buffer that the read gave back, as in ${code("new Uint8Array(value.buffer)")}`,
    }),
    ...(!byRead &&
      transfer !== NEVER && {
        fix: msg`Give the stream a new buffer each time, or a copy made with ${code("slice()")}`,
        repairs: [{ edit: "copy-argument", at: evidence.site(transfer) }],
      }),
    link: LINKS.byobRead,
  };
}
