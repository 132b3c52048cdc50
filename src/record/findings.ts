import { findFindings, toReport, type Finding as Found } from "../analysis/findings";
import { Replay } from "../trace/replay";
import type { Trace } from "../trace/types";
import type { Finding } from "./record";

/** The findings of a trace, each with the files that its lines are in. */
export function findingsWithFiles(trace: Trace): Finding[] {
  return findFindings(new Replay(trace)).map((finding) => withFiles(trace, finding));
}

/** The findings of a real program. What no line of its own had a part in is left out, unless it ended the program. */
export function ownFindings(trace: Trace): Finding[] {
  return findFindings(new Replay(trace)).flatMap((finding) => {
    const { kind, effect, cause } = finding;
    if (effect.site.line > 0) return [withFiles(trace, finding)];
    if (cause) return [withFiles(trace, { ...finding, effect: cause, cause: undefined })];
    const endedIt = kind === "uncaught-error" || (kind === "stall" && finding.nodes.length === 0);
    return endedIt ? [withFiles(trace, finding)] : [];
  });
}

function withFiles({ sources }: Trace, finding: Found): Finding {
  return {
    ...toReport(finding),
    file: sources[finding.effect.site.source].name,
    ...(finding.cause && { causeFile: sources[finding.cause.site.source].name }),
  };
}
