import { visitName } from "./random-workers";

interface Deviation {
  name: string;
  /** The step of the standard that the simulated world follows, and Chromium does not. */
  step: string;
  covers(note: string, visit, actions: string[]): boolean;
}

/** Where Chromium's service workers are known to depart from the standards. docs/conformance.md lists the same. */
const DEVIATIONS: Deviation[] = [
  {
    name: "a worker's answer to HEAD keeps its body",
    step: "Fetch, main fetch: if the method is HEAD, set the response's body to null and disregard any enqueuing",
    covers: (note, { request }, actions) =>
      request === "head" &&
      actions.some((name) => /^(answer|respond)/.test(name)) &&
      /the page gets|is cancelled/.test(note),
  },
  {
    name: "event.handled rejects when the answer is Response.error()",
    step: "Service Workers, Create Fetch Event and Dispatch: eventHandled is rejected only if handleFetchFailed is true",
    covers: (note, _, actions) => actions.includes("answer networkError") && / handled (gives|rejects)/.test(note),
  },
  {
    name: "a navigation whose body has a chunk that is not bytes never ends",
    step: "Fetch, incrementally-read loop: if the chunk is not a Uint8Array, run processBodyError with a TypeError",
    covers: (note, { request }, actions) =>
      request === "navigation" &&
      actions.includes("answer stringChunk") &&
      /the page gets (nothing|TypeError)/.test(note),
  },
];

/** The notes that only one side has, apart from those that a listed deviation explains. */
export function unexplained(worker, here: string[], there: string[]) {
  const actions = worker.listeners.flatMap((listener) => listener.actions);
  const isExplained = (note) => {
    const visit = worker.visits.find((visit, index) => note.startsWith(`${visitName(visit, index)}:`));
    return visit !== undefined && DEVIATIONS.some(({ covers }) => covers(note, visit, actions));
  };
  const count = (notes, note) => notes.filter((other) => other === note).length;
  const onlyIn = (notes, others) =>
    notes.filter((note) => count(notes, note) > count(others, note) && !isExplained(note));
  return { here: onlyIn(here, there), there: onlyIn(there, here) };
}
