import { findLesson } from "../../lessons";
import { startLesson } from "../course/start-lesson";
import type { AppStore } from "../store";
import { setSideBySide } from "../what-if/side-by-side-state";
import { enter, usePage } from "./page-state";
import { readProgress } from "./progress";

/** Opens a lesson as it was left. For an unknown id, it shows the contents and says so. */
export function openLessonPage(store: AppStore, id: string): undefined {
  const lesson = findLesson(id);
  if (!lesson) {
    store.getState().openProgram({ source: "" });
    enter({ kind: "contents" });
    store.getState().notify(`There is no lesson called “${id.slice(0, 80)}”. Here are the ones that there are.`);
    return;
  }
  startLesson(store, lesson, readProgress().lessons[id]?.source);
  enter({ kind: "lesson", lesson });
  const stop = usePage.subscribe(({ opening, place }) => {
    if (!opening && place?.kind === "lesson") return;
    setSideBySide(store, undefined);
    stop();
  });
}
