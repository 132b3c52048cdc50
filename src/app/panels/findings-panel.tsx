import { ExternalLink } from "lucide-react";
import { useContext, useEffect, useMemo, useRef, type MouseEvent, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import type { Finding, FindingKind, Moment } from "../../analysis/findings/finding";
import { formatLine } from "../../analysis/lines";
import { findCode, variablesOf } from "../../analysis/narration/find-code";
import { formatCount } from "../../trace/format";
import type { Trace } from "../../trace/types";
import { LessonAddressContext } from "../course/lesson-address";
import { useApp } from "../store/context";
import { Button } from "../ui/button";
import { SeverityIcon } from "../ui/severity-icon";
import { CodeParts } from "../ui/with-code";

const MOST_LISTED = 200;
const MOST_REPEATS = 8;

/** The lesson that teaches what lies behind each kind of finding. */
const LESSON_FOR: Partial<Record<FindingKind, string>> = {
  "body-used": "reading-twice",
  locked: "one-reader",
  "unread-branch": "clone-nobody-reads",
  "ignored-backpressure": "image-pump",
  "discarded-data": "cancel",
  "stream-error": "broken-pipe",
  "stringified-body": "generator-as-body",
  "detached-buffer": "bring-your-own-buffer",
  "split-character": "text-stream",
  "split-json": "chat-events",
};

export default function FindingsPanel({ analysis }: { analysis: Analysis }): ReactNode {
  const { findings, replay } = analysis;
  const variables = useMemo(() => (findings.length > 0 ? variablesOf(replay) : new Set<string>()), [findings, replay]);
  if (findings.length === 0)
    return <p className="empty">No findings: nothing in this run misused a stream or a body.</p>;
  return (
    <>
      <ul className="findings">
        {findings.slice(0, MOST_LISTED).map((finding, index) => (
          <FindingCard key={index} finding={finding} trace={analysis.trace} variables={variables} />
        ))}
      </ul>
      {findings.length > MOST_LISTED && (
        <p className="empty">And {formatCount(findings.length - MOST_LISTED, "more finding")}.</p>
      )}
    </>
  );
}

interface FindingCardProps {
  finding: Finding;
  trace: Trace;
  variables: Set<string>;
}

function FindingCard({ finding, trace, variables }: FindingCardProps): ReactNode {
  const { severity, title, message, fix, link, effect, cause, repeats = [] } = finding;
  const choose = useApp((state) => state.chooseFinding);
  const chosen = useApp((state) => state.chosenFinding?.finding === finding);
  const lessonAddress = useContext(LessonAddressContext);
  const lesson = LESSON_FOR[finding.kind];
  const card = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (chosen) card.current?.scrollIntoView({ block: "nearest" });
  }, [chosen]);

  const place = ({ site }: Moment): string => formatLine(trace, site);
  const withCode = (text: string): ReactNode => <CodeParts parts={findCode(text, variables)} />;

  // The whole card is a shortcut for its first button, except while its text is being selected.
  function onCardClick({ target }: MouseEvent): void {
    if (target instanceof Element && !target.closest("a, button") && getSelection()?.isCollapsed !== false)
      choose(finding);
  }

  return (
    <li
      ref={card}
      className="finding"
      data-severity={severity}
      data-finding={finding.kind}
      aria-current={chosen}
      onClick={onCardClick}
    >
      <h2>
        <SeverityIcon severity={severity} />
        <span>{withCode(title)}</span>
      </h2>
      <p>{withCode(message)}</p>
      <p>
        <strong>Fix:</strong> {withCode(fix)}
      </p>
      {repeats.length > 0 && (
        <p>
          The same cause also shows at {repeats.slice(0, MOST_REPEATS).map(place).join(", ")}
          {repeats.length > MOST_REPEATS && " and more"}.
        </p>
      )}
      <div className="finding-actions">
        <Button variant="link" title={place(cause ?? effect)} onClick={() => choose(finding)}>
          Go to the cause
        </Button>
        {effect.site.line > 0 && (
          <Button variant="link" onClick={() => choose(finding, "effect")}>
            Shows at {place(effect)}
          </Button>
        )}
        {lessonAddress && lesson && (
          <a className="button button-link" href={lessonAddress(lesson)} title="Open the lesson on this">
            Why?
          </a>
        )}
        <a className="button button-link" href={link} target="_blank" rel="noreferrer">
          Standard
          <ExternalLink size={12} aria-hidden />
        </a>
      </div>
    </li>
  );
}
