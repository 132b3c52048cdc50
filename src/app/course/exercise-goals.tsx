import { Check, Circle, X } from "lucide-react";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import type { Exercise, Lesson } from "../../lessons/schema";
import { useApp } from "../store/context";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Inline } from "./prose";
import { useJudgement, type Judgement } from "./use-judgement";

interface ExerciseGoalsProps {
  lesson: Lesson;
  exercise: Exercise;
  onSolved(): void;
}

export default function ExerciseGoals({ lesson, exercise, onSolved }: ExerciseGoalsProps): ReactNode {
  const judgement = useJudgement(lesson, exercise);
  const [hinted, setHinted] = useState(false);
  const met = judgement.state === "judged" ? judgement.met : undefined;
  const solved = met?.every(Boolean) ?? false;
  const reportSolved = useEffectEvent(onSolved);
  useEffect(() => {
    if (solved) reportSolved();
  }, [solved]);

  return (
    <div className="exercise" data-exercise={solved ? "solved" : judgement.state}>
      <ul className="goals" aria-label="Goals">
        {exercise.goals.map(({ text }, index) => (
          <GoalItem key={text} text={text} met={met?.[index]} />
        ))}
      </ul>
      <p role="status" className="verdict">
        {solved ? (
          <>
            <strong>Fixed.</strong> <Inline html={exercise.why} />
          </>
        ) : (
          describe(judgement)
        )}
      </p>
      <div className="exercise-help">
        <Button variant="link" aria-expanded={hinted} onClick={() => setHinted(!hinted)}>
          Hint
        </Button>
        <Solution source={lesson.solution ?? ""} />
      </div>
      {hinted && (
        <p className="hint">
          <Inline html={exercise.hint} />
        </p>
      )}
    </div>
  );
}

function GoalItem({ text, met }: { text: string; met?: boolean }): ReactNode {
  const [Icon, label] = met === undefined ? [Circle, "Not checked"] : met ? [Check, "Met"] : [X, "Not met"];
  return (
    <li data-met={met}>
      <Icon size={15} role="img" aria-label={label} />
      <Inline html={text} />
    </li>
  );
}

function Solution({ source }: { source: string }): ReactNode {
  const setSource = useApp((state) => state.setSource);
  const [open, setOpen] = useState(false);

  function take(): void {
    setSource(source);
    setOpen(false);
  }

  return (
    <Dialog
      title="One way to fix it"
      className="confirm"
      open={open}
      onOpenChange={setOpen}
      trigger={<Button variant="link">Show a solution</Button>}
    >
      <pre>{source}</pre>
      <div className="confirm-actions">
        <Button variant="primary" onClick={take}>
          Put it in the editor
        </Button>
      </div>
    </Dialog>
  );
}

function describe(judgement: Judgement): string {
  switch (judgement.state) {
    case "not-run":
      return "Each run is checked against these goals.";
    case "other-rules":
      return "This run used different what-if rules from the exercise, so it does not count.";
    case "checking":
      return "Checking…";
    case "failed":
      return `The run could not be checked: ${judgement.reason}`;
    case "judged":
      return `Not yet: ${judgement.met.filter(Boolean).length} of ${judgement.met.length} goals met.`;
  }
}
