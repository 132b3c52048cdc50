import type { Message } from "../../model/message";
import type { ScenarioName } from "../../trace/scenario";
import type { SurveyedRun } from "../../trace/survey";
import type { Finding, FindingKind } from "../findings/finding";

/** What to change for one run of the program that is being stressed. */
export interface RunOrder {
  /** Left out for the plain run. */
  scenario?: string;
  limits?: { events: number; virtualTime: number; computeTime: number };
  /** The run must not share a worker with an earlier one. */
  fresh?: boolean;
}

/** Runs the program, and rejects if the stress has been stopped. */
export type RunProgram = (order: RunOrder) => Promise<SurveyedRun>;

/** Something that goes wrong in a run under a scenario, and not in the plain run. */
export interface Symptom extends Finding {
  /** Symptoms of one family that share a line are of one fault. Other cuts can give one fault several kinds. */
  fault: { family: FindingKind | "cutting" | "output"; lines: number[] };
  comparison: Comparison;
}

/** A symptom whose message begins with the least that shows it. Its positions and nodes are those of that run. */
export interface StressFinding extends Symptom {
  /** As `--scenario` takes it. */
  scenario: string;
}

/** What the two runs gave, from a little before the place where they part. */
export interface Comparison {
  /** What is compared, such as "The output of `fill`" or "The console". */
  subject: Message;
  /** What both have just before that place. */
  shared: string;
  plain: string;
  stressed: string;
}

/** How the program did under one scenario, in all the variations of it that were tried. */
export interface StressRow {
  name: ScenarioName;
  verdict: "survives" | "fails" | "not judged" | "does not apply";
  /** A run that stands for the row, unless the scenario does not apply. */
  scenario?: string;
  /** What that scenario did, as a clause, and what the two runs printed. Only a replay gives them. */
  condition?: Message;
  comparison?: Comparison;
  findings: StressFinding[];
  /** Why it was not judged or does not apply, or what there is to know of a program that survives. */
  remark?: string;
}
