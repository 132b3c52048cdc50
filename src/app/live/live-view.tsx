import { useEffect, useState, type ReactNode } from "react";
import { EditorPane } from "../editor/editor-pane";
import { Panels } from "../panels/panels";
import { Split } from "../shell/split";
import { StagePane } from "../stage-view/stage-pane";
import { useApp, useAppStore } from "../store/context";
import { TimelinePane } from "../timeline/timeline-pane";
import { useIsNarrow } from "../ui/use-media-query";
import { LiveBar } from "./live-bar";
import { LiveSession } from "./live-session";
import { PipelineList } from "./pipeline-list";

/** The pipelines of a running program on the left, over its source, and the chosen one on the right. */
export default function LiveView(): ReactNode {
  const store = useAppStore();
  const [session] = useState(() => new LiveSession(store));
  const hasPipeline = useApp((state) => state.analysis !== undefined);
  const narrow = useIsNarrow();
  useEffect(() => {
    store.getState().setStageOptions({ level: "flow" });
    store.getState().showPanel("profile");
    return session.connect();
  }, [store, session]);

  const list = <PipelineList session={session} />;
  const source = <div className="column editor-column">{hasPipeline && <EditorPane />}</div>;
  const picture = hasPipeline ? (
    <>
      <StagePane />
      <TimelinePane compact />
    </>
  ) : (
    <p className="empty">The first pipeline will be drawn here as soon as it starts.</p>
  );
  const panels = hasPipeline && <Panels />;
  return (
    <div className="column live">
      <LiveBar session={session} />
      {narrow ? (
        <div className="stack">
          {list}
          {picture}
          {panels}
          {source}
        </div>
      ) : (
        <Split label="Resize the list's column" orientation="horizontal" sized="first" size="38%">
          <Split label="Resize the source" orientation="vertical" sized="second" size="40%">
            {list}
            {source}
          </Split>
          <Split label="Resize the panels" orientation="vertical" sized="second" size="30%">
            <div className="live-picture">{picture}</div>
            {panels}
          </Split>
        </Split>
      )}
    </div>
  );
}
