import { createStore } from "zustand";
import type { StressFinding, StressRow } from "../../analysis/stress/types";
import type { AppState, AppStore } from "../store";
import { perStore } from "../store/per-store";
import type { Program } from "../store/program";

export interface StressState {
  /** What was stressed. Undefined until the button is pressed. */
  program?: Pick<Program, "source" | "rules">;
  rows: StressRow[];
  /** Set while it runs. */
  stopper?: AbortController;
  /** Why it could not go on. */
  failure?: string;
}

export const stressOf = perStore((app: AppStore) => {
  const stress = createStore<StressState>()(() => ({ rows: [] }));
  app.subscribe(({ analysis, running }, before) => {
    const isAnotherProgram = !analysis && !running && before.analysis;
    if (!isAnotherProgram) return;
    stress.getState().stopper?.abort();
    stress.setState({ rows: [] }, true);
  });
  return stress;
});

/** Whether the rows are those of the program as it stands. */
export function isCurrent({ program }: StressState, { source, rules }: Pick<AppState, "source" | "rules">): boolean {
  return program?.source === source && program.rules.join() === rules.join();
}

/** Runs the program under a scenario, or under none. With a finding, the picture stops where it goes wrong. */
export async function showScenario(
  app: AppStore,
  scenario: string | undefined,
  finding?: StressFinding,
): Promise<void> {
  app.setState({ scenario });
  const { run, seekStep } = app.getState();
  const analysis = await run({ autoplay: !finding });
  if (!analysis || !finding) return;
  seekStep(analysis.steps.at(finding.effect.position));
  app.setState({ chosenFinding: { finding, moment: finding.effect } });
}
