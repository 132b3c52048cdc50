import { lazy, Suspense, type ReactNode } from "react";
import { StagePane } from "../stage-view/stage-pane";
import { useApp } from "../store/context";
import { afterFirstPaint } from "../ui/after-first-paint";
import { Boundary } from "../ui/boundary";
import type * as Controls from "./controls";

const load = (): Promise<typeof Controls> => afterFirstPaint().then(() => import("./controls"));
const Tools = lazy(async () => ({ default: (await load()).Tools }));
const Overlays = lazy(async () => ({ default: (await load()).Overlays }));

/** The stage, with the means to add to the program by clicking, unless it is read-only. */
export function HandsOnStage(): ReactNode {
  const readOnly = useApp((state) => state.readOnly);
  if (readOnly) return <StagePane />;
  return (
    <StagePane
      tools={
        <Suspense>
          <Tools />
        </Suspense>
      }
    >
      <Boundary name="The hands-on menu">
        <Suspense>
          <Overlays />
        </Suspense>
      </Boundary>
    </StagePane>
  );
}
