import { lazy, Suspense, useState, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import { explainBadge } from "../../analysis/badges";
import { LazyGlossary } from "../glossary/glossary-button";
import { useApp } from "../store/context";
import type { BadgeQuestion } from "../store/selection";
import { Button } from "../ui/button";
import { formatTime } from "../ui/format";
import { MessageText } from "../ui/message-text";
import { Popover } from "../ui/popover";
import { useFocusReturn } from "../ui/use-focus-return";

const Definition = lazy(() => import("../glossary/definition"));

const LONGEST_LINE = 200;

/** Answers a click on a badge: since when, and by which line? */
export function BadgeAnswer(): ReactNode {
  const analysis = useApp((state) => state.analysis);
  const question = useApp((state) => state.badgeQuestion);
  const askBadge = useApp((state) => state.askBadge);
  const [term, setTerm] = useState<string>();
  useFocusReturn(question !== undefined || term !== undefined);
  if (term) return <LazyGlossary term={term} onClose={() => setTerm(undefined)} />;
  if (!analysis || !question) return null;

  function openGlossary(): void {
    setTerm(question?.badge);
    askBadge(undefined);
  }

  return (
    <Popover
      key={`${question.node} ${question.badge}`}
      open
      onOpenChange={() => askBadge(undefined)}
      label={`About ${question.badge}`}
      anchor={question.anchor}
      className="badge-answer"
    >
      <Answer analysis={analysis} question={question} onGlossary={openGlossary} />
    </Popover>
  );
}

interface AnswerProps {
  analysis: Analysis;
  question: BadgeQuestion;
  onGlossary(): void;
}

function Answer({ analysis, question: { node, badge }, onGlossary }: AnswerProps): ReactNode {
  const position = useApp((state) => state.position);
  const seekStep = useApp((state) => state.seekStep);
  const askBadge = useApp((state) => state.askBadge);
  const { replay, steps, trace } = analysis;
  const { on, text, since } = explainBadge(replay, node, badge, position);
  const step = since && steps.at(since.event + 1);
  const site = since?.site;
  const source = site && trace.sources[site.source];
  const code = site && source?.text.split(/\r\n?|\n/, site.line)[site.line - 1];

  function goThere(target: number): void {
    askBadge(undefined);
    seekStep(target);
  }

  return (
    <>
      <p className="badge-answer-head" data-badge-name={badge}>
        <strong>{on ? badge : `not ${badge}`}</strong>
        {since && ` since step ${step}, at ${formatTime(since.time)}`}
        {site && `, by line ${site.line}`}
        {source && trace.sources.length > 1 && ` of ${source.name}`}
      </p>
      <p>
        <MessageText message={text} />
      </p>
      {code && <code className="badge-answer-line">{code.trim().slice(0, LONGEST_LINE)}</code>}
      <Suspense>
        <Definition term={badge} />
      </Suspense>
      <div className="badge-answer-actions">
        {step !== undefined && (
          <Button variant="link" onClick={() => goThere(step)}>
            Go to that moment
          </Button>
        )}
        <Button variant="link" onClick={onGlossary}>
          Glossary
        </Button>
      </div>
    </>
  );
}
