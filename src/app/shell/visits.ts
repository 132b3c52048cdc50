import type { AppState } from "../store";
import type { Program } from "../store/program";
import type { Visit } from "../storage/saved-state";
import { enter, saved, type VisitOrigin } from "./page-state";
import { COPY, FILE } from "./routes";

const VISITS_KEPT = 10;

export function programOf({ source, name, rules }: AppState): Program {
  return { source, name, rules };
}

/** The id that ties this entry of the browser's history to its visit. */
export function currentVisitId(): string | undefined {
  const id: unknown = history.state?.visit;
  return typeof id === "string" ? id : undefined;
}

export function findVisit(id: string | undefined): Visit | undefined {
  return saved.visits.read()?.visits.find((visit) => visit.id === id);
}

export function keepVisit(visit: Visit): void {
  const others = saved.visits.read()?.visits.filter(({ id }) => id !== visit.id) ?? [];
  saved.visits.write({ visits: [visit, ...others].slice(0, VISITS_KEPT) });
}

/** Gives a visit its entry in the browser's history, and returns its id. */
export function markVisit(origin: VisitOrigin): string {
  const state = { visit: Math.random().toString(36).slice(2) };
  if (origin === "file") history.pushState(state, "", FILE);
  else history.replaceState(state, "", origin === "copy" ? COPY : undefined);
  return state.visit;
}

/** Call this just before putting a file in the store. The file gets an entry in the history, and the draft is safe. */
export function leaveDraft(): void {
  enter({ kind: "visit", id: markVisit("file"), origin: "file", edited: false });
}
