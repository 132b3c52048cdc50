import { findFindings } from "../analysis/findings";
import { toReport, type FindingReport } from "../analysis/findings/finding";
import { consoleLines, eventCount } from "../trace/read";
import { Replay } from "../trace/replay";
import type { Trace } from "../trace/types";
import { printable, printableLine } from "./terminal";

export interface Report {
  stdout: string;
  stderr: string;
  status: 0 | 1;
}

export function reportRun(trace: Trace, json: boolean): Report {
  const lines = consoleLines(trace).map((line) => line.text);
  const findings = findFindings(new Replay(trace)).map(toReport);
  const status = trace.end.kind === "finished" && !findings.some(isError) ? 0 : 1;
  if (json) {
    const result = { console: lines, findings, events: eventCount(trace), end: trace.end.kind };
    return { stdout: printableLine(JSON.stringify(result)), stderr: describeEnd(trace, findings), status };
  }
  const problems = findings.map(({ line, severity, message }) => problem(trace, line, severity, message));
  return {
    stdout: lines.map((line) => `${printable(line)}\n`).join(""),
    stderr: problems.join("") + describeEnd(trace, findings),
    status,
  };
}

/** Why the run did not finish, unless a finding says so. */
function describeEnd(trace: Trace, findings: FindingReport[]): string {
  const { kind, message = "", site = 0 } = trace.end;
  const isSaid = (finding: FindingReport): boolean =>
    kind === "stalled" ? finding.kind === "stall" : finding.message.includes(message.replace(/^Uncaught /, ""));
  if (kind === "finished" || findings.some(isSaid)) return "";
  return problem(trace, Math.max(1, trace.sites[site].line), "error", message);
}

function problem({ sources }: Trace, line: number, severity: string, message: string): string {
  return printableLine(`${sources[0].name}:${line}: ${severity}: ${message}`);
}

function isError({ severity }: FindingReport): boolean {
  return severity === "error";
}
