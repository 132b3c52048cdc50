import type { ReactNode } from "react";
import { StagePane } from "../stage-view/stage-pane";

export function HandsOnStage(): ReactNode {
  return <StagePane />;
}
