import { code, type Message } from "../../model/message";
import { detailAt } from "../../trace/details";
import { Awaited, EventType, FinishKind, ReadEnding, type TraceEvent } from "../../trace/events";
import { NEVER } from "../../trace/state";
import type { DetailId, NodeId } from "../../trace/types";
import type { Evidence } from "./evidence";
import type { Moment } from "./finding";
import { apiName } from "./words";

/** A call of the program's that fails with a stream's error. */
export interface Sighting {
  moment: Moment;
  call: Message;
  stream: NodeId;
  /** 0 at the far end of a pipeline; more for a call that only passes the error on, whose result is dropped, or that is not the one to let it escape. */
  remoteness: number;
}

/** Where an error that began at an event shows in the program, if it does. */
export function whereSeen(evidence: Evidence, error: DetailId, since: number): Sighting | undefined {
  const isUncaught = evidence.isUncaught(error);
  let best: Sighting | undefined;
  for (const index of evidence.eventsWithError(error)) {
    if (index < since) continue;
    for (const sighting of sightingsAt(evidence, evidence.event(index), isUncaught)) {
      if (!best || sighting.remoteness < best.remoteness) best = sighting;
    }
    if (best?.remoteness === 0) break;
  }
  return best;
}

function sightingsAt(evidence: Evidence, event: TraceEvent, isUncaught: boolean): Sighting[] {
  const { index, type, node, other, value } = event;
  const sighting = (call: Message, stream: NodeId, asked: number, passesOn: boolean = false): Sighting => {
    const moment = evidence.moment(index, evidence.event(asked).site);
    const { resultUnused, guarded, line } = moment.site;
    const remoteness =
      Number(passesOn) + (resultUnused ? 2 : 0) + (guarded && isUncaught ? 3 : 0) + (line === 0 ? 8 : 0);
    return { moment, call, stream, remoteness };
  };
  const isRelayed = (from: NodeId): boolean =>
    evidence.replay.graph.outgoing(from).some(({ kind }) => kind === "relay");

  if (type === EventType.ReadEnd && value === ReadEnding.Failed && evidence.info(other).kind === "reader") {
    const { userDriven, api } = evidence.info(other);
    return [
      sighting(
        userDriven && api !== "forAwait" ? code("read()") : evidence.words.callOf(other),
        node,
        index,
        isRelayed(other),
      ),
    ];
  }
  if (type === EventType.Finish && value === FinishKind.Failed && evidence.info(node).api === "pipeTo") {
    const feedsOn = evidence.outputsOf(node).some((to) => evidence.info(evidence.consumerOf(to)).kind === "transform");
    return [sighting(apiName("pipeTo"), evidence.inputOf(node), index, feedsOn)];
  }
  if (type === EventType.Refuse) {
    const refusal = detailAt(evidence.trace, event.detail, "refusal");
    return [sighting(apiName(refusal?.operation ?? "unknown"), other, index, true)];
  }
  if (type !== EventType.Error) return [];
  const state = evidence.replay.state(node, index);
  const { kind, userDriven } = evidence.info(state.holder);
  if (!userDriven) return [];
  const feedsOn = kind === "writer" && evidence.info(evidence.consumerOf(node)).kind === "transform";
  const awaited = evidence.last(state.holder, [EventType.Await], index);
  const calls: [string, number][] = [
    ["closed", awaited !== NEVER && evidence.event(awaited).value === Awaited.Closed ? awaited : NEVER],
  ];
  if (kind === "writer") {
    const unwritten = state.queueHead < state.queueTail ? evidence.replay.arrivals(node)[state.queueHead] : NEVER;
    calls.unshift(["write()", unwritten], ["close()", state.closeRequestedAt]);
  }
  return calls.flatMap(([call, asked]) =>
    asked === NEVER ? [] : [sighting(code(call), node, asked, feedsOn || call === "closed")],
  );
}
