import type { AppStore } from "../store";

export function openLessonPage(store: AppStore, id: string): string | undefined {
  store.getState().pause();
  return `There is no lesson called "${id}".`;
}
