import { findingsWithFiles } from "../record/findings";
import type { Finding } from "../record/record";
import { eventCount } from "../trace/read";
import type { Trace } from "../trace/types";
import { isAtLeast, type RunCommand } from "./arguments";
import { profileJson, profileText } from "./profile";
import { findingLine, printable, printableLine } from "./terminal";

export interface FinishedRun {
  trace: Trace;
  /** What the program printed, and that has not reached the terminal yet. */
  lines: string[];
  /** What to say on stderr before the findings. */
  preface?: string;
  /** What to say on stderr after them. */
  closing?: string;
  /** Findings that do not come from this trace alone. */
  moreFindings?: Finding[];
  /** A live program's findings, which were printed as they were found, except under --json. */
  toldFindings?: Finding[];
  /** The status that a live program chose for itself, or that of a stress which was cut short. */
  exitCode?: number;
}

export interface Report {
  stdout: string;
  stderr: string;
  status: number;
}

export function reportRun(run: FinishedRun, form: RunCommand): Report {
  const { trace, lines, exitCode, preface = "", closing = "", moreFindings = [] } = run;
  const findings = run.toldFindings ?? [...findingsWithFiles(trace), ...moreFindings];
  const isSound = trace.end.kind === "finished" && !findings.some(({ severity }) => isAtLeast(severity, form.failOn));
  const status = exitCode || (isSound ? 0 : 1);
  if (form.json) {
    const reported = form.live ? findings : findings.map(withoutFiles);
    const result = {
      console: lines,
      findings: reported,
      events: eventCount(trace),
      end: trace.end.kind,
      ...(form.profile && { profile: profileJson(trace) }),
    };
    return { stdout: printableLine(JSON.stringify(result)), stderr: preface + describeLimit(trace), status };
  }
  return {
    stdout: lines.map((line) => `${printable(line)}\n`).join(""),
    stderr:
      preface +
      (run.toldFindings ? [] : findings).map(findingLine).join("") +
      describeLimit(trace) +
      closing +
      (form.profile ? profileText(trace) : ""),
    status,
  };
}

/** A stall and an error have their findings, but a limit has none. */
function describeLimit({ end, sites, sources }: Trace): string {
  if (end.kind !== "limit") return "";
  const { source, line } = sites[end.site ?? 0];
  return findingLine({
    file: sources[source].name,
    line: Math.max(1, line),
    severity: "error",
    message: end.message ?? "",
  });
}

/** A simulated program is one file. */
function withoutFiles(finding: Finding): object {
  return { ...finding, file: undefined, causeFile: undefined };
}
