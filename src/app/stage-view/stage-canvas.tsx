import { lazy, Suspense, useEffect, useRef, type ReactNode } from "react";
import { useApp, useAppStore } from "../store/context";
import { BadgeAnswer } from "./badge-answer";
import { bindStage } from "./bind-stage";
import { EmptyPicture } from "./empty-picture";
import { StageToolbar } from "./stage-toolbar";

const MemberPicker = lazy(() => import("./member-picker"));

export default function StageCanvas({ toolbar, tools }: { toolbar: boolean; tools?: ReactNode }): ReactNode {
  const store = useAppStore();
  const container = useRef<HTMLDivElement>(null);
  const empty = useApp(({ analysis, running }) => {
    if (!analysis) return running ? "" : "Run the program to see its streams.";
    return analysis.trace.nodes.length > 1
      ? undefined
      : "This run made no stream, Request, Response or cache, so there is nothing to draw.";
  });
  useEffect(() => (container.current ? bindStage(container.current, store) : undefined), [store]);

  return (
    <>
      {(toolbar || tools) && (
        <div className="stage-bar">
          {tools}
          {toolbar && <StageToolbar />}
        </div>
      )}
      <div className="stage-area">
        <div ref={container} className="stage-canvas" data-empty={empty !== undefined} />
        {empty && <EmptyPicture>{empty}</EmptyPicture>}
      </div>
      <BadgeAnswer />
      <StackAnswer />
    </>
  );
}

function StackAnswer(): ReactNode {
  const analysis = useApp((state) => state.analysis);
  const stage = useApp((state) => state.stage);
  const question = useApp((state) => state.stackQuestion);
  if (!analysis || !stage || !question) return null;
  return (
    <Suspense>
      <MemberPicker key={question.stack} analysis={analysis} stage={stage} question={question} />
    </Suspense>
  );
}
