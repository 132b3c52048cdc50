import { Pause, Play, RotateCcw } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import type { Lesson } from "../../lessons/schema";
import { useApp, useAppStore } from "../store/context";
import { Button } from "../ui/button";
import { pinNotes } from "./judge/pin-notes";
import { Inline } from "./prose";
import { isWorldOf, startLesson } from "./start-lesson";
import { useStops } from "./use-stops";

interface LessonNotesProps {
  lesson: Lesson;
  /** A way on to the next lesson, shown after the last note. */
  onward?: ReactNode;
}

/** The bar above the picture, which walks through the run from one note to the next. */
export function LessonNotes({ lesson, onward }: LessonNotesProps): ReactNode {
  const store = useAppStore();
  const analysis = useApp((state) => state.analysis);
  const running = useApp((state) => state.running);
  const asWritten = useApp((state) => state.source === lesson.program && isWorldOf(lesson, state));
  const ranAsWritten = useApp((state) => state.ranSource === lesson.program);

  let content: ReactNode;
  if (!asWritten) {
    content = (
      <>
        <p className="note-text note-aside">
          {lesson.exercise
            ? "This is your version of the program. Each run of it is checked against the goals."
            : "You have changed the program, its rules or its scenario. The notes and the answer are about the original."}
        </p>
        <div className="note-actions">
          <Button icon={RotateCcw} onClick={() => startLesson(store, lesson)}>
            Start again
          </Button>
          {onward}
        </div>
      </>
    );
  } else if (analysis && ranAsWritten && isWorldOf(lesson, analysis.trace)) {
    content = <Tour lesson={lesson} analysis={analysis} onward={lesson.exercise ? undefined : onward} />;
  } else {
    const invitation = lesson.exercise
      ? "Press Run to see what goes wrong."
      : "Choose a prediction to run the program. The run plays here, and stops at each note.";
    content = <p className="note-text note-aside">{running ? "Running…" : invitation}</p>;
  }
  return (
    <section className="notes prose" aria-label="Notes">
      {content}
    </section>
  );
}

function Tour({ lesson, analysis, onward }: LessonNotesProps & { analysis: Analysis }): ReactNode {
  const position = useApp((state) => state.position);
  const seek = useApp((state) => state.seek);
  const notes = useMemo(() => pinNotes(lesson.notes, analysis), [lesson, analysis]);
  const { playing, togglePlay } = useStops(analysis, notes);

  const next = notes.findIndex((note) => note.position > position);
  const current = playing ? undefined : notes.find((note) => note.position === position);
  const atEnd = position >= analysis.replay.length;
  const afterNotes = lesson.exercise
    ? "Now fix the program, and press Run to check it."
    : atEnd
      ? "The run has ended. You can edit the program and run it again."
      : "There are no more notes in this run.";
  const between = next === -1 ? afterNotes : `Next: note ${next + 1}.`;

  return (
    <>
      <div className="note-stops" role="group" aria-label="Go to a note">
        {notes.map((note, index) => (
          <button
            key={note.event}
            type="button"
            aria-label={`Note ${index + 1}`}
            aria-current={note === current}
            data-passed={note.position <= position}
            onClick={() => seek(note.position)}
          >
            {index + 1}
          </button>
        ))}
      </div>
      <p className="note-text" data-note aria-live="polite">
        {current ? <Inline html={current.text} /> : <span className="note-aside">{between}</span>}
      </p>
      {current?.image && <img className="note-image" src={current.image} alt="The picture that the program showed" />}
      <div className="note-actions">
        <Button
          variant={next === -1 ? "plain" : "primary"}
          className="note-continue"
          icon={playing ? Pause : atEnd ? RotateCcw : Play}
          onClick={togglePlay}
        >
          {playing ? "Pause" : atEnd ? "Replay" : "Continue"}
        </Button>
        {next === -1 && onward}
      </div>
    </>
  );
}
