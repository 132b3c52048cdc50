import { lazy, Suspense, type ReactNode } from "react";
import { useStore } from "zustand";
import { useApp, useAppStore } from "../store/context";
import { isViewingTrace } from "../store/run";
import { ScenarioMark } from "../stress/scenario-mark";
import { Boundary } from "../ui/boundary";
import { Button } from "../ui/button";
import { useIsNarrow } from "../ui/use-media-query";
import { changeRules } from "./change-rules";
import { RulesMark } from "./rules-mark";
import { sideBySideOf } from "./side-by-side-state";

const SideBySide = lazy(() => import("./side-by-side/side-by-side"));

/** The stage and timeline under the mark of any rule that is on or, in their place, two runs side by side. */
export function WhatIfView({ children }: { children: ReactNode }): ReactNode {
  const store = useAppStore();
  const otherRules = useStore(sideBySideOf(store));
  const canChange = useApp((state) => !isViewingTrace(state) && state.rules.length > 0);
  // In one column, each pane has a height of its own.
  const narrow = useIsNarrow();
  const view = otherRules ? (
    <Boundary name="The two runs">
      <Suspense>
        <SideBySide otherRules={otherRules} />
      </Suspense>
    </Boundary>
  ) : (
    <>
      <RulesMark>
        {canChange && (
          <Button variant="link" onClick={() => changeRules(store, [])}>
            Use the standard
          </Button>
        )}
      </RulesMark>
      <ScenarioMark />
      {children}
    </>
  );
  return narrow ? view : <div className="what-if-view">{view}</div>;
}
