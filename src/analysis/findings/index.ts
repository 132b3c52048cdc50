import type { Replay } from "../../trace/replay";
import { findIgnoredBackpressure } from "./detectors/backpressure";
import { findDetachedBuffers } from "./detectors/detached-buffers";
import { findDiscardedData } from "./detectors/discarded-data";
import { findLocks } from "./detectors/locks";
import { findNonBytes } from "./detectors/not-bytes";
import { findRefusedArguments } from "./detectors/refused-arguments";
import { findSplitChunks } from "./detectors/split-chunks";
import { findStalls } from "./detectors/stalls";
import { findStolenChunks } from "./detectors/stolen-chunks";
import { findStreamErrors } from "./detectors/stream-errors";
import { findStringifiedBodies } from "./detectors/stringified-bodies";
import { findUncaughtErrors } from "./detectors/uncaught-errors";
import { findUnreadBranches } from "./detectors/unread-branches";
import { findUseAfterEnd } from "./detectors/use-after-end";
import { findUsedBodies } from "./detectors/used-body";
import { Evidence } from "./evidence";
import type { Draft, Finding } from "./finding";
import { merge } from "./merge";

export { toReport, type Finding, type FindingReport } from "./finding";

/** Where two detectors see one fault, the earlier in this list tells it. */
const DETECTORS: ((evidence: Evidence) => Iterable<Draft>)[] = [
  findUsedBodies,
  findLocks,
  findRefusedArguments,
  findNonBytes,
  findDetachedBuffers,
  findSplitChunks,
  findUseAfterEnd,
  findStreamErrors,
  findStalls,
  findStolenChunks,
  findDiscardedData,
  findUnreadBranches,
  findIgnoredBackpressure,
  findStringifiedBodies,
  findUncaughtErrors,
];

/** What went wrong in a run, and why: the gravest first, and then in the order in which it showed. */
export function findFindings(replay: Replay): Finding[] {
  return merge(drafts(new Evidence(replay)));
}

function* drafts(evidence: Evidence): Generator<Draft> {
  for (const detect of DETECTORS) yield* detect(evidence);
}
