import type { ReactNode } from "react";
import type { AddedBlock } from "../../trace/added-lines";
import type { AppState } from "../store";
import { useApp, useAppStore } from "../store/context";
import { isStale, isViewingTrace } from "../store/run";
import { Button } from "../ui/button";

const MOST_NAMES = 6;
const NOTHING: readonly AddedBlock[] = [];

/** The added lines that go with the text in the editor. */
export function shownAddedLines(state: AppState): readonly AddedBlock[] {
  return (isViewingTrace(state) ? state.analysis?.trace.added : state.completion?.added) ?? NOTHING;
}

/** Says that lines were added to the program, and lets the user keep or remove them. */
export function CompletionNotice(): ReactNode {
  const store = useAppStore();
  const hasAddedLines = useApp((state) => shownAddedLines(state).length > 0);
  const isRecorded = useApp(isViewingTrace);
  const isRemoved = useApp((state) => state.completing === "removed" && state.removedAddedLines);
  const standIns = useApp((state) => state.completion?.standIns);
  const needsEdit = useApp((state) =>
    isStale(state) ? undefined : state.completion?.notes.find(({ kind }) => kind !== "never-called"),
  );
  const { keepAddedLines, setCompleting, run } = store.getState();
  const andRun = (change: () => void) => (): void => {
    change();
    void run();
  };

  const note = isRecorded ? undefined : needsEdit;
  const canAddAgain = !hasAddedLines && isRemoved && !isRecorded && !note;
  if (!note && !hasAddedLines && !canAddAgain) return null;
  return (
    <section className="completion-notice" aria-label="Added lines">
      {note ? (
        <p role="status">
          <strong>Line {note.line}:</strong> {note.message}
          {note.kind === "typo" && " Nothing was added, since this looks like a typo."}
        </p>
      ) : hasAddedLines ? (
        <p role="status">
          <strong>Added so that this runs</strong>
          {standIns && standIns.length > 0 && <StandInNames names={standIns} />}
        </p>
      ) : (
        <p role="status">This runs as it is written.</p>
      )}
      {hasAddedLines && !isRecorded && (
        <>
          <Button title="Make the added lines part of the program" onClick={andRun(keepAddedLines)}>
            Keep
          </Button>
          <Button title="Run the program without the added lines" onClick={andRun(() => setCompleting(false))}>
            Remove
          </Button>
        </>
      )}
      {canAddAgain && <Button onClick={andRun(() => setCompleting(true))}>Add the lines again</Button>}
    </section>
  );
}

function StandInNames({ names }: { names: string[] }): ReactNode {
  const more = names.length - MOST_NAMES;
  return (
    <span className="completion-names">
      {names.length === 1 ? "A stand-in for " : "Stand-ins for "}
      <code>{names.slice(0, MOST_NAMES).join(", ")}</code>
      {more > 0 && ` and ${more} more`}
    </span>
  );
}
