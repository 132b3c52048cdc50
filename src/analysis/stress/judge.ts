import { asClause, msg, sentences } from "../../model/message";
import { onlyCuts, type Scenario } from "../../trace/scenario";
import type { Finding } from "../findings/finding";
import { ignoredBy } from "../findings/ignoring";
import { compareConsoles, printsOtherWords } from "./comparison";
import { blamedDifferences } from "./differences";
import { findEarlyStop } from "./early-stops";
import type { ExaminedRun } from "./examined-run";
import { abandonedReads, isExcused, silentSources } from "./excuses";
import { findLostWords } from "./lost-words";
import { adviceOnChunks, tellDifference } from "./tell-difference";
import type { Symptom } from "./types";

export interface Judgement {
  symptoms: Symptom[];
  /** Why the run says nothing of the program, if it does not. */
  notJudged?: string;
}

const OUT_OF_TIME = "The program spends time on each chunk, so more chunks made it meet its own time limit.";

/** What goes wrong in a run under a scenario, and did not in the plain run. `quotes` allows messages to quote chunks. */
export function judge(plain: ExaminedRun, stressed: ExaminedRun, scenario: Scenario, quotes: boolean): Judgement {
  const { end } = stressed.trace;
  const limit = end.kind === "limit" ? (end.message ?? "It met a limit.") : undefined;
  const isCut = onlyCuts(scenario);
  if (isCut && (limit || ranOutOfTime(plain, stressed))) return { symptoms: [], notJudged: limit ?? OUT_OF_TIME };

  const symptoms = stressed.findings
    .filter((finding) => !plain.findings.some((known) => isSameFinding(known, finding)))
    .filter((finding) => !isExcused(finding, scenario, stressed))
    .map((finding): Symptom => ({
      ...(scenario.name === "quiet" ? asLeftOpen(finding, stressed) : finding),
      ...(finding.kind === "uncaught-error" && asCrash(finding, scenario)),
      fault: {
        family: isCut ? "cutting" : finding.kind,
        lines: [finding.effect, finding.cause ?? finding.effect].map(({ site }) => site.line),
      },
      comparison: compareConsoles(plain, stressed),
    }));
  if (!isCut) return { symptoms, notJudged: symptoms.length === 0 ? limit : undefined };

  // A fault that has a name explains any content that differs. Data that is left over at the end is only a result.
  const isExplained = symptoms.some(({ kind }) => kind !== "unflushed-data");
  const ofContent = isExplained ? [] : contentSymptoms(plain, stressed, scenario, quotes);
  return { symptoms: ofContent.length > 0 ? ofContent : symptoms };
}

/** What there is to know of a run that shows no fault. */
export function remarkOn(plain: ExaminedRun, stressed: ExaminedRun, scenario: Scenario): string | undefined {
  if (onlyCuts(scenario)) {
    return printsOtherWords(plain, stressed)
      ? "It prints something else. That is right only if it prints about chunks."
      : undefined;
  }
  const waits = scenario.name === "quiet" && silentSources(stressed).length > 0;
  if (waits) return "It has no time limit, so it waits for as long as the server does.";
  return stressed.trace.end.kind === "error" && plain.trace.end.kind !== "error"
    ? "It fails loudly, which is right."
    : undefined;
}

function contentSymptoms(plain: ExaminedRun, stressed: ExaminedRun, scenario: Scenario, quotes: boolean): Symptom[] {
  const stop = findEarlyStop(plain, stressed);
  const symptoms = blamedDifferences(plain, stressed)
    .filter((difference) => !stop || difference.event < stop.effect.position)
    .map((difference) => tellDifference(difference, stressed, scenario, quotes));
  const isIgnored = ignoredBy(stressed.trace);
  const other = symptoms.length === 0 && (stop ?? findLostWords(plain, stressed, scenario, quotes));
  return (other ? [other] : symptoms).filter((symptom) => !isIgnored(symptom));
}

function isSameFinding(one: Finding, other: Finding): boolean {
  const sharesCause = one.cause !== undefined && one.cause.site.line === other.cause?.site.line;
  const lines = [one.effect, ...(one.repeats ?? [])].map(({ site }) => site.line);
  return one.kind === other.kind && (sharesCause || lines.includes(other.effect.site.line));
}

function ranOutOfTime(plain: ExaminedRun, stressed: ExaminedRun): boolean {
  const timeouts = (run: ExaminedRun): number =>
    run.evidence.facts("aborted").filter(({ about }) => about.site).length + abandonedReads(run);
  return stressed.duration !== plain.duration && timeouts(stressed) > timeouts(plain);
}

/** An error that only another cutting brings about has that for its cause, whatever it says itself. */
function asCrash({ message, fix }: Finding, scenario: Scenario): Pick<Finding, "message" | "fix"> {
  return {
    message: msg`The program stops with an ${asClause(message)}`,
    fix: fix ?? (onlyCuts(scenario) ? adviceOnChunks(scenario) : undefined),
  };
}

/** A read that lost a race to a timer is all that still waits, so the trouble is a leak and not a hang. */
function asLeftOpen(finding: Finding, run: ExaminedRun): Finding {
  const { evidence } = run;
  const [source = 0] = finding.nodes;
  if (finding.kind !== "stall" || !evidence.isDownload(source) || abandonedReads(run) === 0) return finding;
  const name = evidence.words.name(source);
  return {
    ...finding,
    kind: "unread-body",
    title: msg`${name} is left open`,
    message: sentences(msg`the program gives up on this read, but never cancels ${name}`, "Its connection stays open"),
    fix: sentences("Cancel the reader, or abort the fetch, when the time is up"),
  };
}
