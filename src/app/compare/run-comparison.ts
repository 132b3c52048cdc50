import { runToCompare } from "../../sandbox/native";
import { compare, type Comparison } from "./comparison";

export interface CheckedComparison extends Comparison {
  source: string;
  /** True if the browser did not do the same on a second run. */
  unsteady: boolean;
}

export async function runComparison(source: string, signal: AbortSignal): Promise<CheckedComparison> {
  const engine = await runToCompare(source, "engine", { signal });
  const browser = await runToCompare(source, "browser", { signal });
  const comparison = compare(source, engine, browser);
  // The browser's own tasks can race, so a difference is checked before it is believed.
  const doubted = comparison.verdict === "different" && browser.end.kind !== "limit";
  const again = doubted ? await runToCompare(source, "browser", { signal }) : undefined;
  const unsteady = again !== undefined && compare(source, browser, again).verdict === "different";
  return { ...comparison, source, unsteady };
}
