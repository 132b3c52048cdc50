import { lazy, Suspense, useState, type ReactNode } from "react";
import { useApp, useAppStore } from "../store/context";
import { isViewingTrace } from "../store/run";
import { Button } from "../ui/button";
import { reopenAddress } from "./address";
import { saved, usePage, type VisitOrigin } from "./page-state";
import { PLAYGROUND } from "./routes";
import { markVisit, programOf } from "./visits";

const ReplaceDraft = lazy(() => import("./replace-draft"));

const ORIGINS: Record<VisitOrigin, string> = {
  link: "From a link, not your draft.",
  file: "From a file, not your draft.",
  copy: "Another tab changed your draft. This tab keeps its own copy.",
};

/** Says that the program is not the draft, and offers to make it so. */
export function VisitBar({ origin, edited }: { origin: VisitOrigin; edited: boolean }): ReactNode {
  const store = useAppStore();
  const viewingTrace = useApp(isViewingTrace);
  const [replaced, setReplaced] = useState<string>();
  if (viewingTrace) return null;

  function keep(): void {
    saved.draft.write(programOf(store.getState()));
    history.pushState(null, "", PLAYGROUND);
    usePage.setState({ place: { kind: "playground" } });
  }

  function askOrKeep(): void {
    const draft = saved.draft.read()?.source;
    if (draft?.trim() && draft !== store.getState().source) setReplaced(draft);
    else keep();
  }

  function restoreLink(): void {
    markVisit("link");
    reopenAddress(store);
  }

  return (
    <div className="visit-bar">
      <p>{ORIGINS[origin]}</p>
      {origin === "link" && edited && (
        <Button variant="link" onClick={restoreLink}>
          Drop my edits
        </Button>
      )}
      <Button variant="link" onClick={askOrKeep}>
        Keep as my draft
      </Button>
      <Suspense>
        {replaced && <ReplaceDraft draft={replaced} onReplace={keep} onCancel={() => setReplaced(undefined)} />}
      </Suspense>
    </div>
  );
}
