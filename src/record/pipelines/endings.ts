import { formatNumber } from "../../trace/format";
import { Replay } from "../../trace/replay";
import type { RunEnd, Trace } from "../../trace/types";
import { pendingWaits } from "../../trace/waits";
import { RECORDING_LIMITS } from "../limits";
import type { Farewell } from "../live/batch";

/** After this many milliseconds with nothing moving, an open pipeline counts as waiting. */
export const LONG_WAIT = 10_000;

export const FINISHED: RunEnd = { kind: "finished" };
export const RUNNING: RunEnd = { kind: "limit", message: "The trace ends here, and the program went on." };
export const WAITING: RunEnd = { kind: "stalled", message: `Nothing has moved for ${LONG_WAIT / 1000} seconds.` };
export const TRUNCATED: RunEnd = {
  kind: "limit",
  message: `A pipeline grew too long to record, which happens at ${formatNumber(RECORDING_LIMITS.events)} events at most. The program went on without it.`,
};

/** Node's status for a main module whose top-level `await` never ended. */
const UNSETTLED_AWAIT = 13;
const ASKED_TO_STOP = ["SIGINT", "SIGTERM", "SIGHUP"];

/** How a process ended, where it was seen from outside. */
export interface Exit {
  code: number | null;
  signal: string | null;
}

export function isUnsettled({ idle, exitCode }: Farewell, exit?: Exit): boolean {
  return idle !== undefined && (exit?.code ?? exitCode) === UNSETTLED_AWAIT;
}

/** How a recording ended, as far as can be told without its trace. Its site is the recording's. */
export function endOf(farewell: Farewell, exit?: Exit): RunEnd {
  if (farewell.end) return farewell.end;
  if (exit?.signal) return endOnSignal(exit.signal);
  if (isUnsettled(farewell, exit)) return stall(farewell.idle?.topLevelWait);
  return exit || farewell.exitCode !== undefined ? FINISHED : { kind: "limit", message: "Stopped before its end." };
}

/** A process that ran out of work has stalled, if one of its own calls still waits. */
export function endOfIdle(trace: Trace): RunEnd {
  // Libraries leave calls waiting on purpose, such as the cancel() of a spare clone.
  const isOwn = ({ what, site }: { what: string; site: number }): boolean =>
    site !== 0 && (!trace.sites[site].byLibrary || what === "read");
  return pendingWaits(new Replay(trace)).some(isOwn) ? stall() : FINISHED;
}

function endOnSignal(signal: string): RunEnd {
  const how = signal === "SIGINT" ? "Ctrl-C" : signal;
  const verb = ASKED_TO_STOP.includes(signal) ? "Stopped" : "Killed";
  return { kind: "limit", message: `${verb} by ${how} before its end. The trace so far is kept.` };
}

function stall(site?: number): RunEnd {
  return { kind: "stalled", message: "Nothing is left to run, but the program still waits.", ...(site && { site }) };
}
