import { attributeToProgram } from "../../record/attribute";
import { excuseLibraries, type CallerSite } from "../../record/libraries";
import { deltaSince, joinDeltas, START_OF_LOG, type TraceDelta } from "../../trace/delta";
import { TraceLog } from "../../trace/log";
import { Replay } from "../../trace/replay";
import type { RuleName } from "../../trace/rules";
import type { RunEnd, SourceFile, Trace } from "../../trace/types";
import { pendingWaits } from "../../trace/waits";
import type { FinishedRun } from "../report";
import type { LiveReport } from "./channel";

/** Node's status for a main module whose top-level `await` never ended. */
const UNSETTLED_AWAIT = 13;
const DELTAS_PER_BATCH = 1000;
const ASKED_TO_STOP = ["SIGINT", "SIGTERM", "SIGHUP"];

export interface Exit {
  /** What the person called the program. */
  name: string;
  rules: RuleName[];
  code: number | null;
  signal: NodeJS.Signals | null;
}

/** Puts the trace together from what the program's process reported, and from how it ended. */
export function gatherRun(reports: Iterable<LiveReport>, exit: Exit): FinishedRun {
  const batches: TraceDelta[] = [];
  const deltas: TraceDelta[] = [];
  const sources: SourceFile[] = [];
  const lines: string[] = [];
  let { end, idle }: Partial<LiveReport> = {};
  for (const report of reports) {
    // A program that prints a lot makes a small delta for each line, and each has many arrays.
    if (deltas.push(report.delta) === DELTAS_PER_BATCH) batches.push(joinDeltas(deltas.splice(0)));
    sources.push(...report.sources);
    for (const line of report.printed) lines.push(line);
    end = report.end ?? end;
    idle = report.idle ?? idle;
  }
  if (sources.length === 0) deltas.push(deltaSince(new TraceLog(), START_OF_LOG));
  sources[0] = { name: exit.name, text: sources[0]?.text ?? "" };

  const tables = joinDeltas([...batches, ...deltas]);
  const trace: Trace = { ...tables, sources, rules: exit.rules, end: { kind: "finished" } };
  const unsettled = idle !== undefined && exit.code === UNSETTLED_AWAIT;
  if (end) trace.end = end;
  else if (exit.signal) trace.end = endOnSignal(exit.signal);
  else if (unsettled) trace.end = stall(idle?.topLevelWait);
  else if (idle && waitsInOwnCode(trace)) trace.end = stall();
  excuseLibraries(trace);
  attributeToProgram(trace);
  return { trace, lines, exitCode: unsettled ? undefined : (exit.code ?? undefined) };
}

function endOnSignal(signal: NodeJS.Signals): RunEnd {
  const how = signal === "SIGINT" ? "Ctrl-C" : signal;
  const verb = ASKED_TO_STOP.includes(signal) ? "Stopped" : "Killed";
  return { kind: "limit", message: `${verb} by ${how} before its end. The trace so far is kept.` };
}

function stall(site?: number): RunEnd {
  return { kind: "stalled", message: "Nothing is left to run, but the program still waits.", ...(site && { site }) };
}

/** Libraries leave calls waiting on purpose, such as the cancel() of a spare clone. */
function waitsInOwnCode(trace: Trace): boolean {
  return pendingWaits(new Replay(trace)).some(({ what, site }) => {
    const { byLibrary }: CallerSite = trace.sites[site];
    return site !== 0 && (!byLibrary || what === "read");
  });
}
