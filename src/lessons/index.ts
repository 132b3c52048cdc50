import CHAPTERS from "virtual:course/chapters";
import type { Lesson } from "./schema";

export { CHAPTERS };

/** In the order that they are taken. */
export const LESSONS: Lesson[] = CHAPTERS.flatMap(({ lessons }) => lessons);

export function findLesson(id: string): Lesson | undefined {
  return LESSONS.find((lesson) => lesson.id === id);
}
