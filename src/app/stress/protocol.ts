import type { RunOrder, StressRow } from "../../analysis/stress/types";
import type { ScenarioName } from "../../trace/scenario";
import type { SurveyedRun } from "../../trace/survey";

/** Stress a program under these scenarios, or judge the one scenario that this text gives. */
export type StressJob = { names: readonly ScenarioName[] } | { scenario: string };

export type ToJudge = { job: StressJob } | { run: SurveyedRun };

/** Only a page can make the sandbox's frame, so the judge asks it for each run. */
export type FromJudge = { order: RunOrder } | { row: StressRow } | { done: true } | { failure: string };
