import type { LessonProgress, Progress } from "../storage/saved-state";
import { saved } from "./page-state";

export function readProgress(): Progress {
  return saved.progress.read() ?? { lessons: {} };
}

/** Changes one lesson's entry in what is stored now, so that two tabs add to each other's progress. */
export function updateLessonProgress(id: string, change: LessonProgress): void {
  const { lessons } = readProgress();
  saved.progress.write({ last: id, lessons: { ...lessons, [id]: { ...lessons[id], ...change } } });
}
