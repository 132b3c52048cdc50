import type { Analysis } from "../../analysis/analyse";
import type { Severity } from "../../analysis/findings/finding";
import { join, plainText } from "../../model/message";
import type { Site } from "../../trace/types";

export interface Problem {
  site: Site;
  severity: Severity;
  message: string;
}

export interface Problems {
  underlines: Problem[];
  /** What ended the run, to be written out under its line. */
  ending?: Problem;
}

/** What to mark in one of a run's sources. */
export function problemsOf({ findings, trace }: Analysis, file: number): Problems {
  const isHere = ({ site }: Problem): boolean => site.source === file && site.line > 0;
  const underlines = findings.flatMap(({ severity, title, message, fix, effect, cause, repeats = [] }): Problem[] => [
    ...[effect, ...repeats].map(({ site }) => ({ site, severity, message: plainText(join([message, fix], " ")) })),
    ...(cause && cause.site.line !== effect.site.line
      ? [{ site: cause.site, severity: "note" as const, message: `The cause of: ${plainText(title)}` }]
      : []),
  ]);
  const { kind, message, site = 0 } = trace.end;
  const ending: Problem = {
    site: trace.sites[site],
    severity: kind === "error" ? "error" : "warning",
    message: message ?? kind,
  };
  if (kind === "finished" || !isHere(ending)) return { underlines: underlines.filter(isHere) };
  const explained = underlines.some(({ site }) => site.line === ending.site.line);
  return { underlines: [...underlines, ...(explained ? [] : [ending])].filter(isHere), ending };
}
