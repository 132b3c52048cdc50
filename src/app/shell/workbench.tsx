import { lazy, Suspense, useEffect, type ReactNode } from "react";
import { EditorPane } from "../editor/editor-pane";
import { HandsOnStage } from "../hands-on/hands-on-stage";
import { Panels } from "../panels/panels";
import { useApp } from "../store/context";
import { StressButton } from "../stress/stress-button";
import { useStressTabs } from "../stress/stress-tab";
import { TimelinePane } from "../timeline/timeline-pane";
import { Boundary } from "../ui/boundary";
import { useIsNarrow, useMediaQuery } from "../ui/use-media-query";
import { WhatIfView } from "../what-if/what-if-view";
import { usePage, type Place } from "./page-state";
import { Split } from "./split";
import { VisitBar } from "./visit-bar";

const EDITOR_BARS_PX = 98;
const LINE_PX = 21;

const SavedLesson = lazy(async () => ({ default: (await import("./course-views")).SavedLesson }));
const LinkedNotes = lazy(async () => ({ default: (await import("./course-views")).LinkedNotes }));

/**
 * The program on the left, under its lesson if it has one, and its picture on the right. A narrow screen has one
 * column, with the picture first unless there is a lesson to read.
 */
export function Workbench({ place }: { place: Place }): ReactNode {
  const narrow = useIsNarrow();
  const small = useMediaQuery("(max-width: 1299px)");
  const opened = usePage((state) => state.opened);
  const lesson = place.kind === "lesson" ? place.lesson : undefined;
  const stressTabs = useStressTabs();
  const setStageOptions = useApp((state) => state.setStageOptions);
  useEffect(() => setStageOptions({ level: lesson?.level ?? "auto" }), [setStageOptions, lesson, opened]);
  const editor = (
    <div className="column editor-column">
      {place.kind === "visit" && <VisitBar origin={place.origin} edited={place.edited} />}
      <EditorPane key={opened} actions={<StressButton />} />
    </div>
  );
  const lessonPanel = lesson && (
    <Boundary key={lesson.id} name="The lesson">
      <Suspense>
        <SavedLesson lesson={lesson}>{narrow && editor}</SavedLesson>
      </Suspense>
    </Boundary>
  );
  const notes = lesson && (
    <Boundary name="The notes">
      <Suspense>
        <LinkedNotes lesson={lesson} />
      </Suspense>
    </Boundary>
  );
  const panels = <Panels more={stressTabs} />;
  const stage = <HandsOnStage />;
  const timeline = <TimelinePane />;

  if (narrow) {
    return (
      <div className="stack">
        {lessonPanel}
        {notes}
        <WhatIfView>
          {stage}
          {timeline}
        </WhatIfView>
        {!lesson && editor}
        {panels}
      </div>
    );
  }
  const picture = (
    <WhatIfView>
      <Split label="Resize the lanes" orientation="vertical" sized="second" size={216}>
        {stage}
        {timeline}
      </Split>
    </WhatIfView>
  );
  if (lesson) {
    return (
      <Split
        key="lesson"
        label="Resize the program's column"
        orientation="horizontal"
        sized="first"
        size={small ? "45%" : "36%"}
      >
        <div className="column lesson-column">
          {lessonPanel}
          <div>
            <Split
              key={lesson.id}
              label="Resize the panels"
              orientation="vertical"
              sized="first"
              size={heightFor(lesson.program)}
              firstKeepsSize
            >
              {editor}
              {panels}
            </Split>
          </div>
        </div>
        <div className="column">
          {notes}
          {picture}
        </div>
      </Split>
    );
  }
  return (
    <Split label="Resize the program's column" orientation="horizontal" sized="first" size="31%">
      <Split label="Resize the panels" orientation="vertical" sized="second" size="34%">
        {editor}
        {panels}
      </Split>
      {picture}
    </Split>
  );
}

/** Enough for the whole program, since the prediction is made by reading it. */
function heightFor(program: string): number {
  return EDITOR_BARS_PX + program.split("\n").length * LINE_PX;
}
