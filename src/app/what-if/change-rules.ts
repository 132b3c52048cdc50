import { RULE_NAMES, type RuleName } from "../../trace/rules";
import type { AppStore } from "../store";

export function withRule(rules: readonly RuleName[], rule: RuleName, on: boolean): RuleName[] {
  return RULE_NAMES.filter((name) => (name === rule ? on : rules.includes(name)));
}

/** Runs the program again at once, unless it has yet to be run: a lesson may be waiting for a prediction. */
export function changeRules(store: AppStore, rules: RuleName[]): void {
  const { setRules, run, analysis, running } = store.getState();
  setRules(rules);
  if (analysis || running) void run();
}
