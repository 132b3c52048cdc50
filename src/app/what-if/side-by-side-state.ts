import { createStore, type StoreApi } from "zustand";
import type { RuleName } from "../../trace/rules";
import type { AppStore } from "../store";
import { isViewingTrace } from "../store/run";
import type { Conductor } from "./side-by-side/conductor";

/** The rules of the second run, or undefined while there is none. */
type SideBySide = StoreApi<RuleName[] | undefined>;

const states = new WeakMap<AppStore, SideBySide>();
const conductors = new WeakMap<AppStore, StoreApi<Conductor | undefined>>();

export function sideBySideOf(store: AppStore): SideBySide {
  const known = states.get(store);
  if (known) return known;
  const state: SideBySide = createStore<RuleName[] | undefined>(() => undefined);
  states.set(store, state);
  store.subscribe((now, before) => {
    const anotherProgram = before.analysis !== undefined && now.analysis === undefined;
    if (anotherProgram || isViewingTrace(now)) state.setState(undefined, true);
  });
  return state;
}

/** What moves the two runs, while both are shown. Its side 0 is the store's own run. */
export function conductorOf(store: AppStore): StoreApi<Conductor | undefined> {
  const state = conductors.get(store) ?? createStore<Conductor | undefined>(() => undefined);
  conductors.set(store, state);
  return state;
}

/** Shows each run of the store beside a run of the same program under `rules`. Undefined shows it alone again. */
export function setSideBySide(store: AppStore, rules: RuleName[] | undefined): void {
  sideBySideOf(store).setState(rules, true);
}
