import { Check, Circle, Wrench } from "lucide-react";
import type { ReactNode } from "react";
import { CHAPTERS, LESSONS } from "../../lessons";
import type { Lesson } from "../../lessons/schema";
import { lessonAddress } from "../shell/routes";
import type { Progress } from "../storage/saved-state";

export function Contents({ progress }: { progress: Progress }): ReactNode {
  const isDone = ({ id }: Lesson): boolean => progress.lessons[id]?.done === true;
  const doneCount = LESSONS.filter(isDone).length;
  const last = Math.max(
    0,
    LESSONS.findIndex(({ id }) => id === progress.last),
  );
  const next = [...LESSONS.slice(last), ...LESSONS].find((lesson) => !isDone(lesson));

  return (
    <div className="contents">
      <div className="contents-head">
        <h2 tabIndex={-1}>Where does the body go?</h2>
        <p>
          A course on streams, fetch bodies and caches. In each lesson you read a short program, predict what it does,
          and watch it run. Each chapter ends with a broken program for you to fix.
        </p>
        <div className="contents-start">
          {next && (
            <a className="button button-primary" href={lessonAddress(next.id)}>
              {progress.last ? "Continue" : "Start"}: {next.title}
            </a>
          )}
          <progress aria-label="Lessons and exercises done" value={doneCount} max={LESSONS.length} />
          <span>{next ? `${doneCount} of ${LESSONS.length} done` : "You have finished the course."}</span>
        </div>
      </div>
      <ol className="chapters">
        {CHAPTERS.map(({ title, summary, lessons }, index) => (
          <li key={title} className="chapter">
            <p className="eyebrow">Chapter {index + 1}</p>
            <h3>{title}</h3>
            <p>{summary}</p>
            <ol>
              {lessons.map((lesson) => (
                <li key={lesson.id}>
                  <LessonLink lesson={lesson} done={isDone(lesson)} />
                </li>
              ))}
            </ol>
          </li>
        ))}
      </ol>
    </div>
  );
}

function LessonLink({ lesson, done }: { lesson: Lesson; done: boolean }): ReactNode {
  const Icon = done ? Check : lesson.exercise ? Wrench : Circle;
  return (
    <a href={lessonAddress(lesson.id)} data-done={done}>
      <Icon size={14} aria-hidden />
      {lesson.title}
      {done && <span className="visually-hidden"> (done)</span>}
    </a>
  );
}
