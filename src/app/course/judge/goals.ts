import type { Analysis } from "../../../analysis/analyse";
import type { StressRow } from "../../../analysis/stress/types";
import type { Goal } from "../../../lessons/schema";
import { parseScenario, type ScenarioName } from "../../../trace/scenario";
import { unmet } from "./claims";

/**
 * Whether each goal is met by `source`, whose own run is `shown`. A goal with a server of its own gets a further run,
 * which is how a program that prints the answer by heart, or that tames the server, is told from one that works.
 */
export async function judgeGoals(
  goals: Goal[],
  source: string,
  shown: Analysis,
  run: (source: string) => Promise<Analysis>,
  stress: (source: string, names: ScenarioName[]) => Promise<StressRow[]>,
): Promise<boolean[]> {
  const met: boolean[] = [];
  // Trying out a scenario must not change whether an exercise is solved.
  const plain = shown.trace.scenario ? await run(source) : shown;
  for (const { server, if: claim, survives } of goals) {
    const program = server ? withServer(source, server) : source;
    const holds = async (): Promise<boolean> =>
      !claim || unmet(claim, server ? await run(program) : plain).length === 0;
    const endures = async (): Promise<boolean> =>
      !survives || (await stress(program, survives.map(scenarioNamed))).every(({ verdict }) => verdict === "survives");
    // A program that ran into a limit would only do so again, after as long a wait.
    met.push(plain.trace.end.kind !== "limit" && (await holds()) && (await endures()));
  }
  return met;
}

function scenarioNamed(text: string): ScenarioName {
  return parseScenario(text).name;
}

function withServer(source: string, server: string): string {
  return `{ ${server} }\nglobalThis.sim = { ...sim, route() {} };\n${source}`;
}
