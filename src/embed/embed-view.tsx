import { lazy, Suspense, useEffect, useLayoutEffect, useRef, type ReactNode } from "react";
import { useStore } from "zustand";
import { SiteContext } from "../app/course/finding-page-link";
import { EditorPane } from "../app/editor/editor-pane";
import { RunStatus } from "../app/editor/run-status";
import { HandsOnStage } from "../app/hands-on/hands-on-stage";
import { Panels } from "../app/panels/panels";
import { Notice } from "../app/shell/notice";
import { StagePane } from "../app/stage-view/stage-pane";
import { StoreContext } from "../app/store/context";
import { TimelinePane } from "../app/timeline/timeline-pane";
import { Boundary } from "../app/ui/boundary";
import { Root } from "../app/ui/root";
import { SeverityIcon } from "../app/ui/severity-icon";
import { WhatIfView } from "../app/what-if/what-if-view";
import type { Embed } from "./embed";
import { EmbedActions } from "./embed-actions";
import styles from "./embed.css?inline";

export interface EmbedProps {
  embed: Embed;
  site: string;
}

const EmbeddedLesson = lazy(async () => ({ default: (await import("./lesson-views")).EmbeddedLesson }));
const LessonNotes = lazy(async () => ({ default: (await import("./lesson-views")).LessonNotes }));

/** The share of the picture that must be in view for it to play. */
const SEEN = 0.25;

export function EmbedView({ embed, site }: EmbedProps): ReactNode {
  const theme = useStore(embed.store, (state) => state.theme);
  const { problem, opened } = useStore(embed.state);
  return (
    <StoreContext value={embed.store}>
      <Root theme={theme} className="embed">
        <style>{styles}</style>
        {problem ? (
          <p className="embed-problem" data-severity="error" role="alert">
            <SeverityIcon severity="error" />
            <span>
              <strong>Streamscope cannot show this example.</strong> {problem}
            </span>
          </p>
        ) : (
          <SiteContext value={site}>
            <Panes key={opened} embed={embed} site={site} />
          </SiteContext>
        )}
      </Root>
    </StoreContext>
  );
}

function Panes({ embed, site }: EmbedProps): ReactNode {
  const { lesson, compact, onLessonPage } = useStore(embed.state);
  const actions = <EmbedActions embed={embed} site={site} />;
  const editor = <EditorPane actions={actions} />;
  const panes = useRef<HTMLDivElement>(null);
  const picture = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.forEach(({ intersectionRatio }) => embed.autoplay.setInView(intersectionRatio >= SEEN)),
      { threshold: SEEN },
    );
    if (picture.current) observer.observe(picture.current);
    return () => observer.disconnect();
  }, [embed]);

  // In the app these are landmarks. An article with three embeds would gain a dozen, with the same few names.
  useLayoutEffect(() => panes.current?.querySelectorAll("section").forEach((section) => (section.role ??= "group")));

  return (
    <div
      ref={panes}
      className="embed-panes"
      data-compact={compact}
      role="group"
      aria-label={`Streamscope${lesson ? `: ${lesson.title}` : ""}`}
    >
      <Notice />
      {!compact && (
        <div className="embed-program">
          {lesson ? (
            <Boundary name="The lesson">
              <Suspense>
                <EmbeddedLesson lesson={lesson} onLessonPage={onLessonPage}>
                  {editor}
                </EmbeddedLesson>
              </Suspense>
            </Boundary>
          ) : (
            editor
          )}
        </div>
      )}
      <div ref={picture} className="embed-picture">
        {lesson && !compact && (
          <Boundary name="The notes">
            <Suspense>
              <LessonNotes lesson={lesson} />
            </Suspense>
          </Boundary>
        )}
        <WhatIfView>
          {compact ? <StagePane tools={actions} /> : <HandsOnStage />}
          <TimelinePane compact />
        </WhatIfView>
      </div>
      {compact ? <RunStatus /> : <Panels />}
    </div>
  );
}
