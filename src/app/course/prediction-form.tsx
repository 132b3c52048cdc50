import { Check, X } from "lucide-react";
import { useId, useRef, type ReactNode } from "react";
import { flushSync } from "react-dom";
import type { Prediction } from "../../lessons/schema";
import { Button } from "../ui/button";
import { Inline } from "./prose";

interface PredictionFormProps {
  prediction: Prediction;
  choice?: string;
  onChoose(id: string | undefined): void;
}

/** Asks what will happen. The answer is not on the page until a choice is made. */
export function PredictionForm({ prediction, choice, onChoose }: PredictionFormProps): ReactNode {
  const { question, options, answer, why } = prediction;
  const questionId = useId();
  const group = useRef<HTMLDivElement>(null);
  const answered = options.some(({ id }) => id === choice);

  function choose(id: string | undefined): void {
    flushSync(() => onChoose(id));
    // The button that had the focus is gone.
    group.current?.focus({ preventScroll: true });
    group.current?.scrollIntoView({ block: "nearest" });
  }

  return (
    <div ref={group} className="prediction" role="group" aria-labelledby={questionId} tabIndex={-1}>
      <p id={questionId} className="question">
        <span className="question-tag">Predict</span> <Inline html={question} />
      </p>
      {options.map(({ id, text }) => {
        if (!answered) {
          return (
            <button key={id} type="button" className="option" onClick={() => choose(id)}>
              <Inline html={text} />
            </button>
          );
        }
        if (id !== answer && id !== choice) return null;
        const Icon = id === answer ? Check : X;
        return (
          <p key={id} className="option" data-right={id === answer}>
            <Icon size={15} role="img" aria-label={id === answer ? "The answer" : "Your prediction"} />
            <Inline html={text} />
          </p>
        );
      })}
      <p role="status" className="verdict">
        {answered && (
          <>
            <strong>{choice === answer ? "Correct." : "Your answer is not correct."}</strong> <Inline html={why} />{" "}
            <Button variant="link" onClick={() => choose(undefined)}>
              Ask me again
            </Button>
          </>
        )}
      </p>
    </div>
  );
}
