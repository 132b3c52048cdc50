// Which of the ordinary findings are not held against a program, because the scenario is to blame for them.
import { EventType } from "../../trace/events";
import { eventsOfType } from "../../trace/read";
import { onlyCuts, type Scenario } from "../../trace/scenario";
import type { NodeId } from "../../trace/types";
import { COSTLY_BYTES } from "../findings/detectors/left-open";
import type { Finding, FindingKind } from "../findings/finding";
import { consumersOf, headerOf, httpOf, takesEachChunk } from "../findings/routes";
import { clearedLimitOf } from "../findings/time-limits";
import type { ExaminedRun } from "./examined-run";

/** These count chunks or measure delays, which a scenario that cuts has inflated or taken away. */
const EXCUSED_WHEN_CUT: FindingKind[] = ["ignored-backpressure", "buffered-stream"];

const EXCUSED_OTHERWISE: FindingKind[] = [
  // To fail loudly when the network fails, or when the reader leaves, is right.
  "uncaught-error",
  "stream-error",
  "failed-event",
  "refused-argument",
  // No parser can make sense of half a body, or of an error page.
  "split-character",
  "split-json",
  "unflushed-data",
  // The delay is the scenario's.
  "buffered-stream",
];

/** A source that adds less than this, and less often than this, is a heartbeat or a ticker and no flood. */
const TRICKLE = { bytes: 256_000, interval: 50 };

export function isExcused(finding: Finding, scenario: Scenario, run: ExaminedRun): boolean {
  const { kind } = finding;
  if (onlyCuts(scenario)) return EXCUSED_WHEN_CUT.includes(kind);
  if (kind === "stall") return scenario.name === "quiet" && isMerelyWaiting(run, finding);
  if (kind === "unread-body") return isHarmlessLeftover(run, finding);
  if (kind === "ignored-backpressure") return isTrickle(run, finding);
  if (kind === "discarded-data") return scenario.name === "leave";
  return EXCUSED_OTHERWISE.includes(kind);
}

/** The connections on which a run still waits at its end. */
export function silentSources({ evidence }: ExaminedRun): NodeId[] {
  return evidence.nodesOfKind("source").filter((source) => {
    const { status, pendingCallbacks } = evidence.replay.state(source);
    return !evidence.info(source).userDriven && status === "active" && pendingCallbacks !== 0;
  });
}

/** How many reads lost a race, and were not waited for again. */
export function abandonedReads({ trace }: ExaminedRun): number {
  const resumed = new Set(Array.from(eventsOfType(trace, EventType.Resume), ({ value }) => value));
  return [...eventsOfType(trace, EventType.Abandon)].filter(({ value }) => !resumed.has(value)).length;
}

/**
 * A program with no time limit waits for as long as the server is quiet, and that is its choice. It is a fault if the
 * program meant to give up: its limit was lifted too soon, or it gave up on a read and left the connection open.
 */
function isMerelyWaiting(run: ExaminedRun, { nodes: [root = 0] }: Finding): boolean {
  const { evidence } = run;
  if (silentSources(run).length === 0) return false;
  if (!evidence.isDownload(root)) return true;
  const isWantedWhole = !consumersOf(evidence, root).some((consumer) => takesEachChunk(evidence, consumer));
  return abandonedReads(run) === 0 && !(isWantedWhole && clearedLimitOf(evidence, root));
}

/** Small bodies that are left unread add up to a warning. That is not fair if each belongs to another visit, or to a throw. */
function isHarmlessLeftover({ evidence, survey, trace }: ExaminedRun, { nodes: [stream], cause }: Finding): boolean {
  const isSmall = Number(headerOf(httpOf(evidence, stream), "content-length") ?? Infinity) < COSTLY_BYTES;
  const leftAt = cause && trace.sources[0].text.split("\n")[cause.site.line - 1];
  return isSmall && (survey.visits > 1 || /\bthrow\b/.test(leftAt ?? ""));
}

function isTrickle({ evidence: { replay } }: ExaminedRun, { nodes: [stream], effect }: Finding): boolean {
  const { queueBytes, queueCharacters, received } = replay.state(stream, effect.position);
  const elapsed = replay.timeAt(effect.position) - replay.timeAt(replay.graph.createdAt(stream) + 1);
  return queueBytes + queueCharacters < TRICKLE.bytes && elapsed / received >= TRICKLE.interval;
}
