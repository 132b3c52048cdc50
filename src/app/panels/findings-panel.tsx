import { ExternalLink } from "lucide-react";
import { lazy, Suspense, useEffect, useRef, type MouseEvent, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import type { Finding, Moment } from "../../analysis/findings/finding";
import { formatLine } from "../../analysis/lines";
import { formatCount } from "../../trace/format";
import type { Trace } from "../../trace/types";
import { FindingPageLink } from "../course/finding-page-link";
import { useApp } from "../store/context";
import { Button } from "../ui/button";
import { MessageText } from "../ui/message-text";
import { SeverityIcon } from "../ui/severity-icon";
import { AppliedFix } from "./findings-undo";

const FixOffer = lazy(() => import("./findings-fix"));

/** Each offer costs a run or more in the background. */
const MOST_OFFERS = 10;
const MOST_LISTED = 200;
const MOST_REPEATS = 8;

export default function FindingsPanel({ analysis }: { analysis: Analysis }): ReactNode {
  const { findings } = analysis;
  const canEdit = useApp((state) => !state.readOnly && state.ranSource === state.source);
  return (
    <>
      <AppliedFix />
      {findings.length === 0 ? (
        <p className="empty">No findings: nothing in this run misused a stream or a body.</p>
      ) : (
        <ul className="findings">
          {findings.slice(0, MOST_LISTED).map((finding, index) => (
            <FindingCard key={index} finding={finding} trace={analysis.trace}>
              {canEdit && finding.repairs && index < MOST_OFFERS && (
                <Suspense>
                  <FixOffer finding={finding} analysis={analysis} />
                </Suspense>
              )}
            </FindingCard>
          ))}
        </ul>
      )}
      {findings.length > MOST_LISTED && (
        <p className="empty">And {formatCount(findings.length - MOST_LISTED, "more finding")}.</p>
      )}
    </>
  );
}

interface FindingCardProps {
  finding: Finding;
  trace: Trace;
  children?: ReactNode;
}

function FindingCard({ finding, trace, children }: FindingCardProps): ReactNode {
  const { severity, title, message, fix, link, effect, cause, repeats = [] } = finding;
  const choose = useApp((state) => state.chooseFinding);
  const chosen = useApp((state) => state.chosenFinding?.finding === finding);
  const card = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (chosen) card.current?.scrollIntoView({ block: "nearest" });
  }, [chosen]);

  const place = ({ site }: Moment): string => formatLine(trace, site);

  // The whole card is a shortcut for its first button, except while its text is being selected.
  function onCardClick({ target }: MouseEvent): void {
    if (target instanceof Element && !target.closest("a, button, .fix") && getSelection()?.isCollapsed !== false)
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
        <span>
          <MessageText message={title} />
        </span>
      </h2>
      <p>
        <MessageText message={message} />
      </p>
      {fix && (
        <p>
          <strong>Fix:</strong> <MessageText message={fix} />
        </p>
      )}
      {children}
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
        <FindingPageLink kind={finding.kind} />
        <a className="button button-link" href={link} target="_blank" rel="noreferrer">
          Standard
          <ExternalLink size={12} aria-hidden />
        </a>
      </div>
    </li>
  );
}
