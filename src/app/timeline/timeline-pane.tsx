import { lazy, Suspense, type ReactNode } from "react";
import { useApp } from "../store/context";
import { Boundary } from "../ui/boundary";
import { Timeline } from "./timeline";
import { Transport } from "./transport";

const Lanes = lazy(() => import("./lanes"));

interface TimelinePaneProps {
  /** Two on one page need different labels. */
  label?: string;
  /** Leaves out the lanes and the choice of step. */
  compact?: boolean;
}

export function TimelinePane({ label = "Playback", compact = false }: TimelinePaneProps): ReactNode {
  const analysis = useApp((state) => state.analysis);
  return (
    <section className="timeline-pane" aria-label={label}>
      <Transport compact={compact} />
      {analysis ? (
        <Boundary name="The timeline">
          <Timeline analysis={analysis}>
            <Suspense>{!compact && <Lanes analysis={analysis} />}</Suspense>
          </Timeline>
        </Boundary>
      ) : (
        <p className="timeline-empty">The run's timeline will appear here. Drag along it to go back and forth.</p>
      )}
    </section>
  );
}
