import { Check, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { createStore, useStore } from "zustand";
import type { AppStore } from "../store";
import { useApp, useAppStore } from "../store/context";
import { perStore } from "../store/per-store";
import { Button } from "../ui/button";

/** The program before and after each fix that was applied, the latest last. */
const appliedFixes = perStore(() =>
  createStore<{ applied: { before: string; after: string }[] }>(() => ({ applied: [] })),
);

async function runWith(store: AppStore, source: string): Promise<void> {
  store.getState().setSource(source);
  // This panel stays open, so that Undo is in sight.
  store.setState({ panel: "findings", panelChosen: true });
  await store.getState().run();
}

export function applyFix(store: AppStore, after: string): Promise<void> {
  const before = store.getState().source;
  appliedFixes(store).setState(({ applied }) => ({ applied: [...applied, { before, after }] }));
  return runWith(store, after);
}

/** Offers to take the last fix back, until the program is edited by hand. */
export function AppliedFix(): ReactNode {
  const store = useAppStore();
  const last = useStore(appliedFixes(store), ({ applied }) => applied.at(-1));
  const isCurrent = useApp(({ source }) => source === last?.after);
  if (!last || !isCurrent) return null;
  const undo = (): void => {
    appliedFixes(store).setState(({ applied }) => ({ applied: applied.slice(0, -1) }));
    void runWith(store, last.before);
  };
  return (
    <p className="fix-applied" role="status">
      <Check size={15} aria-hidden />
      <span>The fix is applied.</span>
      {/* The button that had the focus has gone with its finding. */}
      <Button icon={Undo2} onClick={undo} autoFocus={document.activeElement === document.body}>
        Undo
      </Button>
    </p>
  );
}
