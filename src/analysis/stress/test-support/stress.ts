import { distinctFindings, Stress, type StressRow } from "..";
import { runInTest, type TestRunOptions } from "../../../runtime/test-support/run";
import type { ScenarioName } from "../../../trace/scenario";
import { emptySurvey } from "../../../trace/survey";
import { toReport } from "../../findings";

export function beginStress(source: string, options: TestRunOptions = {}) {
  return Stress.begin(async ({ scenario, limits }) => {
    let survey = emptySurvey();
    const trace = await runInTest(source, {
      scenario,
      limits,
      ...options,
      survey: true,
      onSurvey: (made) => (survey = made),
    });
    return { trace, survey };
  }, options);
}

export async function stressRows(source: string, names?: readonly ScenarioName[], options?: TestRunOptions) {
  const rows: StressRow[] = [];
  for await (const row of (await beginStress(source, options)).rows(names)) rows.push(row);
  return rows;
}

export async function findingsUnderStress(source: string, options?: TestRunOptions) {
  return distinctFindings(await stressRows(source, undefined, options));
}

/** What `--stress` adds to a program's findings. */
export async function stressFindings(source: string, options?: TestRunOptions) {
  const findings = await findingsUnderStress(source, options);
  return findings.map((finding) => ({ ...toReport(finding), scenario: finding.scenario }));
}
