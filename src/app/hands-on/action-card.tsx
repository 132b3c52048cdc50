import { X } from "lucide-react";
import { useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { nounFor } from "../../model/names";
import type { NodeId } from "../../trace/types";
import { useApp } from "../store/context";
import { isStale } from "../store/run";
import { Button, IconButton } from "../ui/button";
import { Invitation } from "./invitation";
import { Obstacle } from "./obstacle";
import { OperationList } from "./operation-list";
import { situationOf } from "./survey";
import { moveFocus, useCardFocus } from "./use-card-focus";
import { usePlacement } from "./use-placement";
import { useSessionState, useSurvey } from "./use-session";
import { offerFor, type Offer } from "./writing/offer";

/** "Do with copy": the operations of the selected node, beside it. */
export function ActionCard({ node }: { node: NodeId }): ReactNode {
  const card = useRef<HTMLDivElement>(null);
  const survey = useSurvey();
  const settings = useSessionState((state) => state.settings);
  const busy = useSessionState((state) => state.pending > 0);
  const stale = useApp((state) => isStale(state) && !state.running);
  const name = useApp(({ analysis }) => analysis && nounFor(analysis.replay, node, analysis.replay.length));
  const select = useApp((state) => state.select);
  const run = useApp((state) => state.run);

  const fresh = useMemo(() => {
    const at = survey && situationOf(survey, settings);
    return at && { node, offer: offerFor(at, node) };
  }, [survey, settings, node]);
  // The last offer stays up between runs, so that the card does not blink and quick clicks are not lost.
  const [last, setLast] = useState<{ node: NodeId; offer: Offer }>();
  if (fresh && fresh !== last) setLast(fresh);
  const shown = fresh ?? (!survey && !stale && (busy || last?.node === node) ? last : undefined);
  const subject = shown?.offer.subject ?? name;

  usePlacement(card, node);
  const giveFocusBack = useCardFocus(card, node, busy);

  function close(): void {
    giveFocusBack();
    select(undefined);
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.key === "Escape") close();
    else moveFocus(event);
  }

  return (
    <div
      ref={card}
      className="action-card"
      role="group"
      aria-label={`Do with ${subject}`}
      aria-busy={busy || (!survey && !stale)}
      tabIndex={-1}
      onKeyDown={onKeyDown}
    >
      <div className="action-head">
        <p className="hands-heading">Do with {subject}</p>
        <IconButton variant="quiet" icon={X} label="Close the menu" onClick={close} />
      </div>
      {stale && (
        <div className="hands-note">
          <p>The program has been edited since this run.</p>
          <Button variant="link" onClick={() => void run({ startAt: "end", keepView: true })}>
            Run it again
          </Button>
        </div>
      )}
      {!survey && !stale && !shown && <p className="hands-note">Looking at what the program holds…</p>}
      {survey && !survey.reach && <Obstacle survey={survey} />}
      {shown && <OperationList key={shown.node} node={shown.node} operations={shown.offer.operations} />}
      {shown?.offer.outOfReach && survey?.reach?.paths.size === 0 && <Invitation />}
      {shown?.offer.outOfReach && <p className="hands-note">{shown.offer.outOfReach}</p>}
      <Footnote canAct={Boolean(shown?.offer.operations.length)} />
    </div>
  );
}

/** What came of the last action or, before there is one, when the next would happen. */
function Footnote({ canAct }: { canAct: boolean }): ReactNode {
  const outcome = useSessionState((state) => state.outcome);
  const isEarly = useApp(({ analysis, position }) => position < (analysis?.replay.length ?? 0));
  const seek = useApp((state) => state.seek);
  const chooseFinding = useApp((state) => state.chooseFinding);
  const finding = outcome?.finding;
  return (
    <div className="action-foot" role="status">
      {(outcome?.code || outcome?.text) && (
        <div
          className="hands-note"
          data-outcome={outcome.state}
          data-severity={outcome.state === "failed" ? "error" : undefined}
        >
          {outcome.code && <code title={outcome.code}>{outcome.code}</code>}
          {outcome.text && (
            <p>
              <strong>{{ done: "Printed", pending: "Pending", failed: "It failed" }[outcome.state]}:</strong>{" "}
              {outcome.text}
            </p>
          )}
          {finding?.cause && (
            <Button variant="link" onClick={() => chooseFinding(finding)}>
              Show the cause
            </Button>
          )}
        </div>
      )}
      {!outcome && isEarly && canAct && (
        <p className="hands-note">
          These happen after the last step.{" "}
          <Button variant="link" onClick={() => seek(Infinity)}>
            Go there
          </Button>
        </p>
      )}
    </div>
  );
}
