import type { ReactNode } from "react";
import { LessonPanel } from "../app/course/lesson";
import { updateLessonProgress } from "../app/shell/progress";
import type { Lesson } from "../lessons/schema";

/** A lesson's question or exercise on its static page. What is done there counts in the app too. */
export default function SavedTask({ lesson, children }: { lesson: Lesson; children?: ReactNode }): ReactNode {
  return (
    <LessonPanel lesson={lesson} taskOnly onProgress={(change) => updateLessonProgress(lesson.id, change)}>
      {children}
    </LessonPanel>
  );
}
