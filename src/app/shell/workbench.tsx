import type { ReactNode } from "react";
import { EditorPane } from "../editor/editor-pane";
import { HandsOnStage } from "../hands-on/hands-on-stage";
import { Panels } from "../panels/panels";
import { TimelinePane } from "../timeline/timeline-pane";
import { useMediaQuery } from "../ui/use-media-query";
import { WhatIfView } from "../what-if/what-if-view";
import { usePage } from "./page-state";
import { Split } from "./split";
import { VisitBar } from "./visit-bar";

/** The program on the left and its picture on the right; on a narrow screen, one column with the picture first. */
export function Workbench(): ReactNode {
  const narrow = useMediaQuery("(max-width: 799px)");
  const place = usePage((state) => state.place);
  const opened = usePage((state) => state.opened);
  const editor = (
    <div className="column editor-column">
      {place.kind === "visit" && <VisitBar origin={place.origin} edited={place.edited} />}
      <EditorPane key={opened} />
    </div>
  );
  const panels = <Panels />;
  const stage = <HandsOnStage />;
  const timeline = <TimelinePane />;

  if (narrow) {
    return (
      <div className="stack">
        <WhatIfView>
          {stage}
          {timeline}
        </WhatIfView>
        {editor}
        {panels}
      </div>
    );
  }
  return (
    <Split label="Resize the program's column" orientation="horizontal" sized="first" size="31%">
      <Split label="Resize the panels" orientation="vertical" sized="second" size="34%">
        {editor}
        {panels}
      </Split>
      <WhatIfView>
        <Split label="Resize the lanes" orientation="vertical" sized="second" size={216}>
          {stage}
          {timeline}
        </Split>
      </WhatIfView>
    </Split>
  );
}
