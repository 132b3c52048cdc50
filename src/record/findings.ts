import { findFindings, toReport } from "../analysis/findings";
import { Replay } from "../trace/replay";
import type { Trace } from "../trace/types";
import type { Finding } from "./record";

/** The findings of a real program, which has many files. */
export function findingsWithFiles(trace: Trace): Finding[] {
  return findFindings(new Replay(trace)).map((finding) => ({
    ...toReport(finding),
    file: trace.sources[finding.effect.site.source].name,
    ...(finding.cause && { causeFile: trace.sources[finding.cause.site.source].name }),
  }));
}
