import { lazy, Suspense, useState, type ReactNode } from "react";
import type { Lesson } from "../../lessons/schema";
import type { LessonProgress } from "../storage/saved-state";
import { useAppStore } from "../store/context";
import { PredictionForm } from "./prediction-form";
import { Inline, OutsideLink, Paragraphs } from "./prose";
import { startLesson } from "./start-lesson";

const ExerciseGoals = lazy(() => import("./exercise-goals"));

interface LessonPanelProps {
  lesson: Lesson;
  /** Where the user had got to when the panel appeared. */
  progress?: LessonProgress;
  onProgress?(change: LessonProgress): void;
  /** Placed beside the chapter's name. */
  nav?: ReactNode;
  /** Leaves out the title, the prose and the links, for a page that shows them itself. */
  taskOnly?: boolean;
  /** Placed between the prose and the question: in one column, the editor belongs there. */
  children?: ReactNode;
}

export function LessonPanel({ lesson, progress, onProgress, nav, taskOnly, children }: LessonPanelProps): ReactNode {
  const { place, title, prose, prediction, exercise } = lesson;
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
      {!taskOnly && (
        <>
          <div className="lesson-top">
            <p className="eyebrow">
              {place.chapter} · {place.number} of {place.count}
            </p>
            {nav}
          </div>
          <h2 tabIndex={-1}>{title}</h2>
          <Paragraphs html={prose} />
        </>
      )}
      {children}
      {prediction && <PredictionForm prediction={prediction} choice={choice} onChoose={choose} />}
      {exercise && (
        <Suspense>
          <ExerciseGoals lesson={lesson} exercise={exercise} onSolved={() => onProgress?.({ done: true })} />
        </Suspense>
      )}
      {!taskOnly && <References lesson={lesson} />}
    </section>
  );
}

function References({ lesson: { support, links } }: { lesson: Lesson }): ReactNode {
  return (
    <>
      {support.map(({ text, url }) => (
        <p key={text} className="lesson-support">
          <Inline html={text} /> <OutsideLink text="Browser support" url={url} />
        </p>
      ))}
      <p className="lesson-links">
        Read more:
        {links.map((link) => (
          <OutsideLink key={link.url} {...link} />
        ))}
      </p>
    </>
  );
}
