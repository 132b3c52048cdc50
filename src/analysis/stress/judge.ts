import { EventType } from "../../trace/events";
import { onlyCuts, type Scenario, type ScenarioName } from "../../trace/scenario";
import { COSTLY_BYTES } from "../findings/detectors/left-open";
import type { Finding, FindingKind } from "../findings/finding";
import { ignoredBy } from "../findings/ignoring";
import { consumersOf, headerOf, httpOf, takesEachChunk } from "../findings/routes";
import { clearedLimitOf } from "../findings/time-limits";
import { compareConsoles } from "./comparison";
import { blamedDifferences } from "./differences";
import { findEarlyStop } from "./early-stops";
import type { ExaminedRun } from "./examined-run";
import { tellDifference } from "./tell-difference";
import type { Symptom } from "./types";

/** A program that fails because the network did, or because its reader left, and lets that be seen, is right. */
const LOUD_FAILURES: FindingKind[] = ["uncaught-error", "stream-error", "failed-event", "refused-argument"];
/** No parser can make sense of half a body, or of an error page. */
const BAD_INPUT: FindingKind[] = ["split-character", "split-json", "unflushed-data"];
/** These count chunks or measure delays, which a scenario that cuts has inflated or taken away. */
const MATTERS_OF_DEGREE: FindingKind[] = ["ignored-backpressure", "buffered-stream"];

const NOT_HELD_AGAINST: Partial<Record<ScenarioName, FindingKind[]>> = {
  break: [...LOUD_FAILURES, ...BAD_INPUT, "buffered-stream"],
  quiet: [...LOUD_FAILURES, ...BAD_INPUT, "buffered-stream"],
  "server-error": [...LOUD_FAILURES, ...BAD_INPUT, "buffered-stream"],
  "slow-reader": [...LOUD_FAILURES, "buffered-stream"],
  leave: [...LOUD_FAILURES, ...BAD_INPUT, "buffered-stream", "discarded-data"],
};

export interface Judgement {
  symptoms: Symptom[];
  /** Why the run says nothing of the program, if it does not. */
  notJudged?: string;
}

/** What goes wrong in a run under a scenario, and did not in the plain run. `quotes` allows messages to quote chunks. */
export function judge(plain: ExaminedRun, stressed: ExaminedRun, scenario: Scenario, quotes: boolean): Judgement {
  const { end } = stressed.trace;
  const notJudged = end.kind === "limit" ? (end.message ?? "It met a limit.") : undefined;
  if (onlyCuts(scenario) && notJudged) return { symptoms: [], notJudged };
  if (onlyCuts(scenario) && ranOutOfTime(plain, stressed)) {
    return {
      symptoms: [],
      notJudged: "The program spends time on each chunk, so more chunks made it meet its own time limit.",
    };
  }

  const excused = NOT_HELD_AGAINST[scenario.name] ?? MATTERS_OF_DEGREE;
  const findings = stressed.findings.filter(
    (finding) =>
      !excused.includes(finding.kind) &&
      !plain.findings.some((known) => isSameFinding(known, finding)) &&
      !(scenario.name === "quiet" && isMerelyWaiting(stressed, finding)) &&
      !isHarmlessLeftover(stressed, finding),
  );
  const family = onlyCuts(scenario) ? "cutting" : "";
  const symptoms = findings.map((finding) => ({
    ...finding,
    fault: `${family || finding.kind} ${finding.effect.site.line}`,
    comparison: compareConsoles(plain, stressed),
  }));
  if (onlyCuts(scenario)) symptoms.push(...contentSymptoms(plain, stressed, scenario, findings, quotes));
  return { symptoms, notJudged: symptoms.length === 0 ? notJudged : undefined };
}

function contentSymptoms(
  plain: ExaminedRun,
  stressed: ExaminedRun,
  scenario: Scenario,
  explained: Finding[],
  quotes: boolean,
): Symptom[] {
  // Whatever comes after a fault that has a name is likely to be its doing.
  if (explained.length > 0) return [];
  const stop = findEarlyStop(plain, stressed);
  const differences = blamedDifferences(plain, stressed).filter(
    (difference) => !stop || difference.event < stop.effect.position,
  );
  const symptoms = differences.map((difference) => tellDifference(difference, stressed, scenario, quotes));
  const isIgnored = ignoredBy(stressed.trace);
  return (symptoms.length === 0 && stop ? [stop] : symptoms).filter((symptom) => !isIgnored(symptom));
}

function isSameFinding(one: Finding, other: Finding): boolean {
  const sharesCause = one.cause !== undefined && one.cause.site.line === other.cause?.site.line;
  const lines = [one.effect, ...(one.repeats ?? [])].map(({ site }) => site.line);
  return one.kind === other.kind && (sharesCause || lines.includes(other.effect.site.line));
}

function ranOutOfTime(plain: ExaminedRun, stressed: ExaminedRun): boolean {
  const timeouts = ({ evidence }: ExaminedRun): number =>
    evidence.facts("aborted").filter(({ about }) => about.site).length + evidence.all(EventType.Abandon).length;
  return stressed.duration !== plain.duration && timeouts(stressed) > timeouts(plain);
}

/**
 * A program with no time limit waits for as long as the server is quiet, and that is its choice. It is a fault if the
 * program meant to give up: its limit was lifted too soon, or it gave up on a read and left the connection open.
 */
function isMerelyWaiting(run: ExaminedRun, { kind, nodes: [root = 0] }: Finding): boolean {
  if (kind !== "stall" || silentSources(run).length === 0) return false;
  const { evidence } = run;
  if (!evidence.isDownload(root)) return true;
  const isWantedWhole = !consumersOf(evidence, root).some((consumer) => takesEachChunk(evidence, consumer));
  const gaveUp = evidence.all(EventType.Abandon).length > evidence.all(EventType.Resume).length;
  return !gaveUp && !(isWantedWhole && clearedLimitOf(evidence, root));
}

/** Small bodies that are left unread add up to a warning. That is not fair if each belongs to another visit, or to a throw. */
function isHarmlessLeftover(
  { evidence, survey, trace }: ExaminedRun,
  { kind, nodes: [stream], cause }: Finding,
): boolean {
  if (kind !== "unread-body") return false;
  const http = httpOf(evidence, stream);
  const isSmall = Number(headerOf(http, "content-length") ?? Infinity) < COSTLY_BYTES;
  const leftAt = cause && trace.sources[0].text.split("\n")[cause.site.line - 1];
  return isSmall && (survey.visits > 1 || /\bthrow\b/.test(leftAt ?? ""));
}

/** The connections on which the run still waits at its end. */
export function silentSources({ evidence }: ExaminedRun): number[] {
  return evidence.nodesOfKind("source").filter((source) => {
    const { status, pendingCallbacks } = evidence.replay.state(source);
    return !evidence.info(source).userDriven && status === "active" && pendingCallbacks !== 0;
  });
}
