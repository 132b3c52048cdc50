import { useState, type ReactNode } from "react";
import type { Lesson } from "../../lessons/schema";
import type { LessonProgress } from "../storage/saved-state";
import { useAppStore } from "../store/context";
import { ExerciseGoals } from "./exercise-goals";
import { PredictionForm } from "./prediction-form";
import { OutsideLink, Paragraphs } from "./prose";
import { startLesson } from "./start-lesson";

interface LessonPanelProps {
  lesson: Lesson;
  /** Where the user had got to when the panel appeared. */
  progress?: LessonProgress;
  onProgress?(change: LessonProgress): void;
  /** Placed beside the chapter's name. */
  nav?: ReactNode;
  /** Placed between the prose and the question: in one column, the editor belongs there. */
  children?: ReactNode;
}

export function LessonPanel({ lesson, progress, onProgress, nav, children }: LessonPanelProps): ReactNode {
  const { chapter, title, prose, prediction, exercise, links } = lesson;
  const store = useAppStore();
  const [choice, setChoice] = useState(progress?.choice);

  function choose(id: string | undefined): void {
    setChoice(id);
    onProgress?.({ choice: id, ...(id && { done: true }) });
    if (id) void store.getState().run();
    else startLesson(store, lesson, store.getState().source);
  }

  return (
    <section className="lesson prose" aria-label="Lesson" data-lesson={lesson.id}>
      <div className="lesson-top">
        <p className="eyebrow">
          {chapter.title} · {chapter.lessons.indexOf(lesson) + 1} of {chapter.lessons.length}
        </p>
        {nav}
      </div>
      <h2 tabIndex={-1}>{title}</h2>
      <Paragraphs text={prose} />
      {children}
      {prediction && <PredictionForm prediction={prediction} choice={choice} onChoose={choose} />}
      {exercise && <ExerciseGoals lesson={lesson} exercise={exercise} onSolved={() => onProgress?.({ done: true })} />}
      <p className="lesson-links">
        Read more:
        {links.map((link) => (
          <OutsideLink key={link.url} {...link} />
        ))}
      </p>
    </section>
  );
}
