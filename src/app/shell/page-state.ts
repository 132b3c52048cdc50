import { create } from "zustand";
import type { Lesson } from "../../lessons/schema";
import { openSavedState, type SavedState } from "../storage/saved-state";

export type VisitOrigin = "link" | "file" | "copy";

/** What the page shows. It decides where an edit is saved. */
export type Place =
  | { kind: "playground" }
  | { kind: "contents" }
  /** The viewer of a real program that is running. */
  | { kind: "live" }
  | { kind: "lesson"; lesson: Lesson }
  /** A program that is not the draft: from a link, from a file, or this tab's copy of a draft that another changed. */
  | { kind: "visit"; id: string; origin: VisitOrigin; edited: boolean };

interface PageState {
  /** Undefined until the first address is open. */
  place?: Place;
  /** While an address is being opened, a change to the program is not an edit. */
  opening: boolean;
  /** Counts the programs opened, so that each gets an editor with its own undo history. */
  opened: number;
  storageTrouble?: string;
}

/** A page has one address and one storage, however many stores it has. Embeds use neither. */
export const usePage = create<PageState>(() => ({ opening: true, opened: 0 }));

export function enter(place: Place): void {
  usePage.setState(({ opened }) => ({ place, opening: false, opened: opened + 1 }));
}

const told = new Set<string>();

export const saved: SavedState = openSavedState(
  { local: () => localStorage, session: () => sessionStorage },
  (message) => {
    if (told.has(message)) return;
    told.add(message);
    // Storage may be read while React renders, when no state may change.
    queueMicrotask(() => usePage.setState({ storageTrouble: message }));
  },
);
