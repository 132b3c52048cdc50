// All that it takes to show a lesson, with no address and no storage.
export { LessonNotes } from "./lesson-notes";
export { LessonPanel } from "./lesson-panel";
export { startLesson } from "./start-lesson";
