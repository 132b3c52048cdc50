import { lazy, Suspense, type ReactNode } from "react";
import { useApp } from "../store/context";
import { isViewingTrace } from "../store/run";
import { Boundary } from "../ui/boundary";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";

const ComparisonReport = lazy(() => import("./comparison-report"));

export function CompareButton(): ReactNode {
  const viewingTrace = useApp(isViewingTrace);
  const trigger = (
    <Button aria-label="Compare with browser">
      <span>
        Compare<span className="wide-only"> with browser</span>
      </span>
    </Button>
  );
  return (
    <Dialog title="Compare with browser" className="compare" trigger={trigger}>
      <p className="compare-intro">
        {viewingTrace
          ? "This is an opened trace, which cannot be run again. Open or paste a program to compare it."
          : "The program runs on Streamscope's engine, and again on this browser's own streams, Request and Response, with the same clock and simulated network."}
      </p>
      <Boundary name="The comparison">
        <Suspense>{!viewingTrace && <ComparisonReport />}</Suspense>
      </Boundary>
    </Dialog>
  );
}
