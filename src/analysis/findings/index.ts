import type { Replay } from "../../trace/replay";
import { blameUser } from "./blame";
import { findIgnoredBackpressure } from "./detectors/backpressure";
import { findBufferedStreams } from "./detectors/buffered-streams";
import { findCachedFailures } from "./detectors/cached-failures";
import { findDetachedBuffers } from "./detectors/detached-buffers";
import { findDiscardedData } from "./detectors/discarded-data";
import { findFailedEvents } from "./detectors/failed-events";
import { findGarbledBytes } from "./detectors/garbled-bytes";
import { findLeftOpen } from "./detectors/left-open";
import { findLocks } from "./detectors/locks";
import { findMisplacedTimeouts } from "./detectors/misplaced-timeouts";
import { findMisusedSignals } from "./detectors/misused-signals";
import { findNonBytes } from "./detectors/not-bytes";
import { findRefusedArguments } from "./detectors/refused-arguments";
import { findRefusedResponses } from "./detectors/refused-responses";
import { findRunningSources } from "./detectors/running-sources";
import { findChangedChunks, findWholeBuffers } from "./detectors/shared-buffers";
import { findSplitChunks } from "./detectors/split-chunks";
import { findStalls } from "./detectors/stalls";
import { findStolenChunks } from "./detectors/stolen-chunks";
import { findStreamErrors } from "./detectors/stream-errors";
import { findStringifiedBodies } from "./detectors/stringified-bodies";
import { findDroppedStatuses, findSwallowedErrors } from "./detectors/swallowed-errors";
import { findHastySinks, findUnawaitedWork, findUncalledWork } from "./detectors/unawaited-work";
import { findUncaughtErrors } from "./detectors/uncaught-errors";
import { findUnclosedSinks } from "./detectors/unclosed-sinks";
import { findUnflushedData } from "./detectors/unflushed-data";
import { findUnreadBranches } from "./detectors/unread-branches";
import { findUseAfterEnd } from "./detectors/use-after-end";
import { findUsedBodies } from "./detectors/used-body";
import { findMisreadLengths, findWrongHeaders } from "./detectors/wrong-headers";
import { Evidence } from "./evidence";
import type { Draft, Finding } from "./finding";
import { ignoredBy } from "./ignoring";
import { merge } from "./merge";

export { toReport, type Finding, type FindingReport } from "./finding";

/** Where two detectors see one fault, the earlier in this list tells it. */
const DETECTORS: ((evidence: Evidence) => Iterable<Draft>)[] = [
  findUsedBodies,
  findLocks,
  findRefusedArguments,
  findRefusedResponses,
  findNonBytes,
  findDetachedBuffers,
  findSplitChunks,
  findUseAfterEnd,
  findWrongHeaders,
  findMisplacedTimeouts,
  findMisusedSignals,
  findStreamErrors,
  findStalls,
  findStolenChunks,
  findDiscardedData,
  findUnreadBranches,
  findIgnoredBackpressure,
  findStringifiedBodies,
  findUncaughtErrors,
  findFailedEvents,
  findLeftOpen,
  findRunningSources,
  findUnclosedSinks,
  findUnawaitedWork,
  findUncalledWork,
  findHastySinks,
  findSwallowedErrors,
  findDroppedStatuses,
  findCachedFailures,
  findUnflushedData,
  findChangedChunks,
  findWholeBuffers,
  findGarbledBytes,
  findMisreadLengths,
  findBufferedStreams,
];

/** What went wrong in a run, and why: the gravest first, and then in the order in which it showed. */
export function findFindings(replay: Replay): Finding[] {
  return merge(drafts(new Evidence(replay)), ignoredBy(replay.trace));
}

function* drafts(evidence: Evidence): Generator<Draft> {
  for (const detect of DETECTORS) {
    for (const draft of detect(evidence)) {
      const blamed = blameUser(draft);
      if (blamed) yield blamed;
    }
  }
}
