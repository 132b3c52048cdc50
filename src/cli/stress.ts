import { toReport } from "../analysis/findings";
import { distinctFindings, Stress, type StressRow } from "../analysis/stress";
import type { Finding } from "../record/record";
import type { RunRequest } from "../runtime/protocol";
import { RunSeries } from "../runtime/scenarios/series";
import { onlyCuts, parseScenario } from "../trace/scenario";
import { startThread } from "./thread";

export interface StressReport {
  /** Each has a `scenario`, except the note that the stress was stopped. */
  findings: (Finding & { scenario?: string })[];
  /** One sentence about the whole. */
  summary: string;
}

/**
 * Runs a program under every scenario. If the request names one, only that is judged, and only for what its own run
 * cannot show: content that is not what it is in a plain run.
 */
export async function stressReport(
  { scenario: text, ...request }: RunRequest,
  signal: AbortSignal,
): Promise<StressReport> {
  const file = request.name ?? "";
  const scenario = text === undefined ? undefined : parseScenario(text);
  const series = new RunSeries(startThread, signal);
  const rows: StressRow[] = [];
  try {
    const stress = await Stress.begin(({ fresh, ...order }) => series.run({ ...request, ...order }, fresh), request);
    if (scenario) rows.push(await stress.replay(scenario));
    else for await (const row of stress.rows()) rows.push(row);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    series.close();
  }

  const note = (message: string): Finding => ({ kind: "not-judged", severity: "note", file, line: 1, message });
  const found = distinctFindings(rows).filter(({ kind }) => !scenario || kind === "depends-on-chunks");
  const isWorthNoting = ({ verdict }: StressRow): boolean =>
    scenario
      ? verdict === "does not apply" || (verdict === "not judged" && onlyCuts(scenario))
      : verdict === "not judged";
  return {
    findings: [
      ...found.map((finding) => ({ ...toReport(finding), file, scenario: finding.scenario })),
      ...rows.filter(isWorthNoting).map(({ name, verdict, remark, scenario }) => ({
        ...note(`The scenario ${name} ${verdict === "not judged" ? "is not judged" : verdict}. ${remark}`),
        scenario,
      })),
      ...(signal.aborted ? [note("The stress was stopped before its end, so some scenarios are not judged.")] : []),
    ],
    summary: summaryOf(rows),
  };
}

function summaryOf(rows: StressRow[]): string {
  const tried = rows.filter(({ verdict }) => verdict !== "does not apply");
  if (tried.length === 0) return "no stress scenario applies, as the program uses no network and has no visitor.";
  const survived = tried.filter(({ verdict }) => verdict === "survives");
  return `the program survives ${survived.length} of the ${tried.length} stress scenarios that apply to it.`;
}
