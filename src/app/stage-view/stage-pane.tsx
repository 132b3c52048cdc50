import { lazy, Suspense, type ReactNode } from "react";
import { useApp } from "../store/context";
import { afterFirstPaint } from "../ui/after-first-paint";
import { Boundary } from "../ui/boundary";

const StageCanvas = lazy(() => afterFirstPaint().then(() => import("./stage-canvas")));
const Caption = lazy(() => afterFirstPaint().then(() => import("./caption")));

interface StagePaneProps {
  /** Two on one page need different labels. */
  label?: string;
  /** Leaves out the toolbar and the caption. */
  bare?: boolean;
  /** Placed at the left of the bar above the picture. */
  tools?: ReactNode;
  /** Laid over the pane, which is their containing block. */
  children?: ReactNode;
}

export function StagePane({ label = "Stage", bare = false, tools, children }: StagePaneProps): ReactNode {
  const level = useApp((state) => state.shownLevel);
  return (
    <section className="stage-pane" aria-label={label} data-level={level}>
      <Boundary name="The picture">
        <Suspense>
          <StageCanvas toolbar={!bare} tools={tools} />
          {!bare && <Caption />}
        </Suspense>
      </Boundary>
      {children}
    </section>
  );
}
