import { asClause, capitalised, msg } from "../../model/message";
import { formatScenario, onlyCuts, STRESS_SCENARIOS, type Scenario, type ScenarioName } from "../../trace/scenario";
import { compareConsoles } from "./comparison";
import { isSameFault } from "./distinct";
import { ExaminedRun } from "./examined-run";
import { judge, remarkOn, type Judgement } from "./judge";
import { shrink } from "./shrink";
import { tellScenario } from "./tell-scenario";
import type { RunOrder, RunProgram, StressFinding, StressRow, Symptom } from "./types";
import { variationsOf, whyUnchanged } from "./variations";

export { distinctFindings } from "./distinct";
export type * from "./types";

const QUARTER_HOUR = 900_000;
const MOST_FINDINGS_IN_A_ROW = 4;
const TAKES_MANY_CUTS =
  "It goes otherwise only with a great many cuts, so their number or the time that they take may be the cause.";

export interface StressOptions {
  /** False keeps the content of chunks out of messages. */
  previews?: boolean;
}

interface Trial extends Judgement {
  scenario: Scenario;
  run: ExaminedRun;
}

/** Runs one program under other scenarios, and judges each run against its plain one. */
export class Stress {
  readonly #run: RunProgram;
  readonly #plain: ExaminedRun;
  readonly #order: RunOrder;
  readonly #quotes: boolean;

  static async begin(run: RunProgram, { previews = true }: StressOptions = {}): Promise<Stress> {
    const began = performance.now();
    const plain = new ExaminedRun(await run({}));
    // A scenario can make a program retry or tick for ever, and that must not take as long as the usual limits allow.
    const limits = {
      events: 300_000 + 4 * plain.evidence.replay.length,
      virtualTime: QUARTER_HOUR * (1 + Math.round((4 * plain.duration) / QUARTER_HOUR)),
      computeTime: 1000 * (3 + Math.round((5 * (performance.now() - began)) / 1000)),
    };
    // A program that alters built-in objects may not run alike twice in one worker.
    const fresh = plain.trace.end.kind !== "limit" && !plain.isSameAs(await run({}));
    return new Stress(run, plain, { limits, fresh }, previews);
  }

  private constructor(run: RunProgram, plain: ExaminedRun, order: RunOrder, quotes: boolean) {
    this.#run = run;
    this.#plain = plain;
    this.#order = order;
    this.#quotes = quotes;
  }

  /** A row for each scenario, as it finishes. */
  async *rows(names: readonly ScenarioName[] = STRESS_SCENARIOS): AsyncGenerator<StressRow> {
    for (const name of names) yield await this.#row(name);
  }

  /** Judges exactly this scenario, with no variations and no shrinking. */
  async replay(scenario: Scenario): Promise<StressRow> {
    const row = { name: scenario.name, scenario: formatScenario(scenario) };
    if (this.#plain.trace.end.kind === "limit") return { ...this.#unjudged(scenario.name), ...row };
    const { survey } = this.#plain;
    const variations = variationsOf(scenario.name, survey);
    if (typeof variations === "string") return { ...row, verdict: "does not apply", findings: [], remark: variations };
    const trial = await this.#try(scenario);
    const remark = whyUnchanged(scenario, trial.run.survey);
    if (remark) return { ...row, verdict: "does not apply", findings: [], remark };
    const findings = trial.symptoms.map((symptom) => this.#tell(symptom, trial));
    const condition = tellScenario(scenario, trial.run, this.#quotes);
    const comparison = compareConsoles(this.#plain, trial.run);
    return {
      ...row,
      condition,
      comparison,
      ...verdictOf(findings, trial.notJudged, remarkOn(this.#plain, trial.run, scenario)),
    };
  }

  async #row(name: ScenarioName): Promise<StressRow> {
    if (this.#plain.trace.end.kind === "limit") return this.#unjudged(name);
    const variations = variationsOf(name, this.#plain.survey);
    if (typeof variations === "string") return { name, verdict: "does not apply", findings: [], remark: variations };

    const findings: StressFinding[] = [];
    const seen: Symptom[] = [];
    let unjudged: { scenario: Scenario; why: string } | undefined;
    let remark: string | undefined;
    for (const variation of variations) {
      const trial = await this.#try(variation);
      for (const symptom of trial.symptoms) {
        if (seen.some((other) => isSameFault(symptom, other)) || seen.length === MOST_FINDINGS_IN_A_ROW) continue;
        seen.push(symptom);
        const least = onlyCuts(variation) ? await this.#shrink(symptom, trial) : this.#tell(symptom, trial);
        if (least === "many cuts") unjudged ??= { scenario: variation, why: TAKES_MANY_CUTS };
        else if (least !== "timing") findings.push(least);
      }
      remark ??= remarkOn(this.#plain, trial.run, variation);
      if (trial.notJudged) unjudged ??= { scenario: variation, why: trial.notJudged };
      if (trial.run.trace.end.kind === "limit") break;
    }
    const scenario = findings[0]?.scenario ?? formatScenario(unjudged?.scenario ?? variations[0]);
    return { name, scenario, ...verdictOf(findings, unjudged?.why, remark) };
  }

  async #try(scenario: Scenario): Promise<Trial> {
    const run = new ExaminedRun(await this.#run({ ...this.#order, scenario: formatScenario(scenario) }));
    return { scenario, run, ...judge(this.#plain, run, scenario, this.#quotes) };
  }

  async #shrink(symptom: Symptom, trial: Trial): Promise<StressFinding | "many cuts" | "timing"> {
    const shown = new Map([[formatScenario(trial.scenario), this.#tell(symptom, trial)]]);
    const shows = async (scenario: Scenario): Promise<boolean> => {
      const smaller = await this.#try(scenario);
      const same = smaller.symptoms.find((other) => isSameFault(symptom, other));
      if (same) shown.set(formatScenario(scenario), this.#tell(same, smaller));
      return same !== undefined;
    };
    const least = await shrink(trial.scenario, trial.run.survey.bodies, shows);
    const finding = least && shown.get(formatScenario(least));
    if (!finding) return "many cuts";
    // Joining two chunks also brings the second sooner, which changes what a heartbeat or a timestamp comes to.
    const isByTiming =
      finding.kind === "depends-on-chunks" &&
      least.join?.length &&
      (await shows({ ...least, join: [], hurry: least.join }));
    return isByTiming ? "timing" : finding;
  }

  #tell(symptom: Symptom, { scenario, run }: Trial): StressFinding {
    const message = msg`If ${tellScenario(scenario, run, this.#quotes)}, ${asClause(symptom.message)}`;
    return {
      ...symptom,
      title: capitalised(symptom.title),
      severity: "warning",
      message,
      scenario: formatScenario(scenario),
    };
  }

  #unjudged(name: ScenarioName): StressRow {
    return { name, ...verdictOf([], "The plain run meets a limit, so there is nothing to compare with.") };
  }
}

function verdictOf(
  findings: StressFinding[],
  notJudged?: string,
  remark?: string,
): Pick<StressRow, "verdict" | "findings" | "remark"> {
  if (findings.length > 0) return { verdict: "fails", findings };
  return notJudged ? { verdict: "not judged", findings, remark: notJudged } : { verdict: "survives", findings, remark };
}
