import type { AppStore } from "../store";
import { saved, usePage } from "./page-state";
import { updateLessonProgress } from "./progress";
import { keepVisit, markVisit, programOf } from "./visits";

/** Saves each edit at once, and so before any run of it, in the place that it belongs to. */
export function saveEdits(store: AppStore): void {
  let editedDraftAt: number | undefined;
  let following = false;

  store.subscribe((state, before) => {
    if (following || (state.source === before.source && state.name === before.name && state.rules === before.rules))
      return;
    const { place, opening, opened } = usePage.getState();
    if (opening || !place) return;
    if (place.kind === "playground") {
      editedDraftAt = opened;
      saved.draft.write(programOf(state));
    } else if (place.kind === "lesson") {
      updateLessonProgress(place.lesson.id, {
        source: state.source === place.lesson.program ? undefined : state.source,
      });
    } else if (place.kind === "visit") {
      keepVisit({ id: place.id, program: programOf(state), edited: true });
      if (!place.edited) usePage.setState({ place: { ...place, edited: true } });
    }
  });

  // When another tab changes the draft, a tab that only showed it follows. One that edited it keeps its own work.
  function catchUp(): void {
    const { place, opening, opened } = usePage.getState();
    const draft = !opening && place?.kind === "playground" && saved.draft.read();
    if (!draft || draft.source === store.getState().source) return;
    if (editedDraftAt === opened) {
      const id = markVisit("copy");
      keepVisit({ id, program: programOf(store.getState()), edited: true });
      usePage.setState({ place: { kind: "visit", id, origin: "copy", edited: true } });
    } else {
      following = true;
      store.getState().openProgram(draft);
      following = false;
    }
  }
  addEventListener("storage", ({ key }) => key === saved.draft.key && catchUp());
  // A page that was frozen in the browser's history has missed those events.
  addEventListener("pageshow", ({ persisted }) => persisted && catchUp());
}

export function keepTheme(store: AppStore): void {
  store.getState().setTheme(saved.settings.read()?.theme);
  store.subscribe(({ theme }, before) => {
    if (theme !== before.theme) saved.settings.write({ theme });
  });
}
