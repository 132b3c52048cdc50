import type { Analysis } from "../../../analysis/analyse";
import type { Goal } from "../../../lessons/schema";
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
): Promise<boolean[]> {
  const met: boolean[] = [];
  for (const { server, if: claim } of goals) {
    // A program that ran into a limit would only do so again, after as long a wait.
    if (shown.trace.end.kind === "limit") met.push(false);
    else met.push(unmet(claim, server ? await run(withServer(source, server)) : shown).length === 0);
  }
  return met;
}

function withServer(source: string, server: string): string {
  return `{ ${server} }\nglobalThis.sim = { ...sim, route() {} };\n${source}`;
}
