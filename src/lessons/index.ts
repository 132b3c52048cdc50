import { readChapters } from "./catalogue";
import type { Chapter, Lesson } from "./schema";

export const CHAPTERS: Chapter[] = readChapters(
  import.meta.glob<string>(["./*/chapter.yaml", "./*/*/lesson.yaml", "./*/*/*.js"], {
    query: "?raw",
    import: "default",
    eager: true,
  }),
);

/** In the order that they are taken. */
export const LESSONS: Lesson[] = CHAPTERS.flatMap(({ lessons }) => lessons);

export function findLesson(id: string): Lesson | undefined {
  return LESSONS.find((lesson) => lesson.id === id);
}
