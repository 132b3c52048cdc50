import { useEffect, useState } from "react";
import type { Analysis } from "../../analysis/analyse";
import { distinctFindings } from "../../analysis/stress/distinct";
import type { StressRow } from "../../analysis/stress/types";
import { useApp, useAppStore } from "../store/context";
import { messageOf } from "../ui/message-of";
import { isCurrent, stressOf } from "./stress-state";

export type Verdict = Pick<StressRow, "verdict" | "findings" | "remark" | "condition" | "comparison">;

/** How the run that is shown compares with a plain one. An opened trace has no verdict, as it is never run again. */
export function useVerdict(): Verdict | undefined {
  const app = useAppStore();
  const analysis = useApp((state) => state.analysis);
  const [result, setResult] = useState<{ of: Analysis; verdict: Verdict }>();

  useEffect(() => {
    const { ranSource: source, name } = app.getState();
    if (!analysis?.trace.scenario || source === undefined) return;
    const { scenario, rules, added } = analysis.trace;
    const stopper = new AbortController();
    const { signal } = stopper;
    const judge = async (): Promise<Verdict> => {
      const stress = stressOf(app).getState();
      const known = isCurrent(stress, { source, rules }) ? stress.rows.flatMap(({ findings }) => findings) : [];
      const findings = distinctFindings([{ findings: known.filter((finding) => finding.scenario === scenario) }]);
      if (findings.length > 0) return { verdict: "fails", findings };
      const { runStress } = await import("./run-stress");
      return (await runStress({ source, name, rules, added }, { scenario }, { signal }))[0];
    };
    void judge()
      .catch((error: unknown): Verdict => ({ verdict: "not judged", findings: [], remark: messageOf(error) }))
      .then((verdict) => signal.aborted || setResult({ of: analysis, verdict }));
    return () => stopper.abort();
  }, [app, analysis]);

  return result?.of === analysis ? result?.verdict : undefined;
}
