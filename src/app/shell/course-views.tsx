import { ArrowRight, ChevronLeft, ChevronRight, List, type LucideIcon } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { LESSONS } from "../../lessons";
import type { Lesson } from "../../lessons/schema";
import { Contents } from "../course/contents";
import { LessonNotes, LessonPanel } from "../course/lesson";
import { usePage } from "./page-state";
import { readProgress, updateLessonProgress } from "./progress";
import { CONTENTS, lessonAddress } from "./routes";

export function SavedContents(): ReactNode {
  const [progress, setProgress] = useState(readProgress);
  useEffect(() => {
    const refresh = (): void => setProgress(readProgress());
    addEventListener("storage", refresh);
    return () => removeEventListener("storage", refresh);
  }, []);
  useHeadingFocus(".contents h2");
  return <Contents progress={progress} />;
}

export function SavedLesson({ lesson, children }: { lesson: Lesson; children?: ReactNode }): ReactNode {
  const [progress] = useState(() => readProgress().lessons[lesson.id]);
  useHeadingFocus(".lesson h2");
  return (
    <LessonPanel
      lesson={lesson}
      progress={progress}
      onProgress={(change) => updateLessonProgress(lesson.id, change)}
      nav={
        <nav className="lesson-nav" aria-label="Lessons">
          <IconLink icon={List} label="All lessons" href={CONTENTS} />
          <IconLink icon={ChevronLeft} label="Previous" href={neighbourOf(lesson, -1)} />
          <IconLink icon={ChevronRight} label="Next" href={neighbourOf(lesson, 1)} />
        </nav>
      }
    >
      {children}
    </LessonPanel>
  );
}

export function LinkedNotes({ lesson }: { lesson: Lesson }): ReactNode {
  const href = neighbourOf(lesson, 1);
  const onward = (
    <a className="button button-primary" href={href}>
      {href === CONTENTS ? "Finish" : "Next lesson"}
      <ArrowRight size={15} aria-hidden />
    </a>
  );
  return <LessonNotes lesson={lesson} onward={onward} />;
}

function IconLink({ icon: Icon, label, href }: { icon: LucideIcon; label: string; href: string }): ReactNode {
  return (
    <a className="button button-quiet button-icon" href={href} title={label} aria-label={label}>
      <Icon size={16} aria-hidden />
    </a>
  );
}

/** Past either end of the course are its contents. */
function neighbourOf(lesson: Lesson, direction: 1 | -1): string {
  const neighbour: Lesson | undefined = LESSONS[LESSONS.indexOf(lesson) + direction];
  return neighbour ? lessonAddress(neighbour.id) : CONTENTS;
}

/** After a link within the app, the keyboard, the screen reader and the scroll all start again at the heading. */
function useHeadingFocus(selector: string): void {
  useEffect(() => {
    if (usePage.getState().opened > 1) document.querySelector<HTMLElement>(selector)?.focus();
  }, [selector]);
}
