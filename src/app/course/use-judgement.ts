import { useEffect, useState } from "react";
import { analyse, type Analysis } from "../../analysis/analyse";
import type { StressRow } from "../../analysis/stress/types";
import type { Exercise, Lesson } from "../../lessons/schema";
import { runInSandbox } from "../../sandbox";
import type { ScenarioName } from "../../trace/scenario";
import { useApp, useAppStore } from "../store/context";
import { isStale } from "../store/run";
import { messageOf } from "../ui/message-of";
import { judgeGoals } from "./judge/goals";
import { hasRulesOf } from "./start-lesson";

export type Judgement =
  | { state: "not-run" | "other-rules" | "checking" }
  | { state: "failed"; reason: string }
  | { state: "judged"; met: boolean[] };

/** Judges each run of the program as it now stands. */
export function useJudgement(lesson: Lesson, { goals }: Exercise): Judgement {
  const store = useAppStore();
  const analysis = useApp((state) => state.analysis);
  const stale = useApp(isStale);
  const [result, setResult] = useState<{ of: Analysis; judgement: Judgement }>();
  const fair = analysis !== undefined && hasRulesOf(lesson, analysis.trace.rules);

  useEffect(() => {
    const { ranSource, name } = store.getState();
    if (!analysis || !fair || ranSource === undefined) return;
    const controller = new AbortController();
    const { signal } = controller;
    const run = async (source: string): Promise<Analysis> =>
      analyse(await runInSandbox({ source, name, rules: analysis.trace.rules }, { signal }));
    const stress = async (source: string, names: ScenarioName[]): Promise<StressRow[]> =>
      (await import("../stress/run-stress")).runStress(
        { source, name, rules: analysis.trace.rules },
        { names },
        { signal },
      );
    const settle = (judgement: Judgement): void => {
      if (!signal.aborted) setResult({ of: analysis, judgement });
    };
    judgeGoals(goals, ranSource, analysis, run, stress).then(
      (met) => settle({ state: "judged", met }),
      (error: unknown) => settle({ state: "failed", reason: messageOf(error) }),
    );
    return () => controller.abort();
  }, [store, analysis, fair, goals]);

  if (!analysis || stale) return { state: "not-run" };
  if (!fair) return { state: "other-rules" };
  return result?.of === analysis ? result.judgement : { state: "checking" };
}
