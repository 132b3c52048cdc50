import { describeError, detailAt } from "../trace/details";
import { EventType } from "../trace/events";
import { formatCount } from "../trace/format";
import type { TraceLog } from "../trace/log";
import { Replay } from "../trace/replay";
import type { RunEnd, SiteId } from "../trace/types";
import { pendingWaits } from "../trace/waits";
import { explainMissingGlobal } from "./advice";
import { OUT_OF_MEMORY } from "./limits";

const ALLOCATION_FAILURE = /allocation failed|Invalid string length|allocation size overflow|out of memory/i;

/** How a run ends when nothing is left to run. `stuckAt` is set if its top level, or a visit, has not ended. */
export function endWhenIdle(log: TraceLog, stuckAt: SiteId | undefined): RunEnd {
  if (stuckAt !== undefined) {
    const waiter = stuckAt ? "the top level" : "the service worker or server";
    return { kind: "stalled", message: `Nothing is left to run, but ${waiter} still waits.`, site: stuckAt };
  }
  const waits = canStillWait(log) ? pendingWaits(new Replay(log.toTrace({ kind: "finished" }))) : [];
  if (waits.length === 0) return { kind: "finished" };
  const subject = formatCount(waits.length, "call still waits", "calls still wait");
  return { kind: "stalled", message: `Nothing is left to run, but ${subject}.` };
}

/** Spares most runs a replay: once a stream has ended, only a BYOB read can wait on it. */
function canStillWait(log: TraceLog): boolean {
  const streams = log.nodes.filter(({ kind }) => kind === "readable" || kind === "writable").length;
  const endings = [EventType.Close, EventType.Error, EventType.CancelSettled];
  const ended = endings.reduce((count: number, type) => count + log.events().countOf(type), 0);
  return ended < streams || log.nodes.some(({ kind, bytes }) => kind === "reader" && bytes);
}

/** How a run ends once the recorder has noted an uncaught error. */
export function endOnUncaught(log: TraceLog, site: SiteId, source: string): RunEnd {
  const last = log.events().from(Math.max(0, log.eventCount - 1));
  const error = last.type[0] === EventType.Uncaught && detailAt(log, last.detail[0], "error");
  if (!error) return { kind: "error", message: "Uncaught error", site };
  if (error.name !== "Error" && ALLOCATION_FAILURE.test(error.message)) {
    return { kind: "limit", message: OUT_OF_MEMORY, site };
  }
  const advice = error.name === "ReferenceError" ? explainMissingGlobal(error.message, source) : undefined;
  return { kind: "error", message: `Uncaught ${describeError(error)}${advice ? `. ${advice}` : ""}`, advice, site };
}
