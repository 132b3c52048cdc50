import { createStore } from "zustand";
import type { RuleName } from "../../trace/rules";
import type { AppStore } from "../store";
import { perStore } from "../store/per-store";
import { isViewingTrace } from "../store/run";
import type { Conductor } from "./side-by-side/conductor";

/** The rules of the second run, or undefined while there is none. */
export const sideBySideOf = perStore((store) => {
  const state = createStore<RuleName[] | undefined>(() => undefined);
  store.subscribe((now, before) => {
    const anotherProgram = before.analysis !== undefined && now.analysis === undefined;
    if (anotherProgram || isViewingTrace(now)) state.setState(undefined, true);
  });
  return state;
});

/** What moves the two runs, while both are shown. Its side 0 is the store's own run. */
export const conductorOf = perStore(() => createStore<Conductor | undefined>(() => undefined));

/** Shows each run of the store beside a run of the same program under `rules`. Undefined shows it alone again. */
export function setSideBySide(store: AppStore, rules: RuleName[] | undefined): void {
  sideBySideOf(store).setState(rules, true);
}
