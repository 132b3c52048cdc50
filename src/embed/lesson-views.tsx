import { lazy, type ReactNode } from "react";
import { LessonPanel } from "../app/course/lesson";
import type { Lesson } from "../lessons/schema";

export { LessonNotes } from "../app/course/lesson";

const SavedTask = lazy(() => import("./saved-task"));

interface EmbeddedLessonProps {
  lesson: Lesson;
  onLessonPage?: boolean;
  /** The editor. */
  children: ReactNode;
}

export function EmbeddedLesson({ lesson, onLessonPage, children }: EmbeddedLessonProps): ReactNode {
  const Panel = onLessonPage ? SavedTask : LessonPanel;
  return <Panel lesson={lesson}>{children}</Panel>;
}
