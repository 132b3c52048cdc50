import { lazy, Suspense, useState, type ReactNode } from "react";
import { useApp } from "../store/context";
import { currentSite } from "../store/current-site";
import { isStale, isViewingTrace } from "../store/run";
import { afterFirstPaint } from "../ui/after-first-paint";
import { Boundary } from "../ui/boundary";
import { CompletionNotice } from "./completion-notice";
import { RunButton } from "./run-button";
import { RunStatus } from "./run-status";

const CodeEditor = lazy(() => afterFirstPaint().then(() => import("./code-editor")));
const CodeView = lazy(() => import("../code-view/code-view"));
const PREVIEW_LENGTH = 4000;

interface EditorPaneProps {
  /** More buttons, placed before Run. */
  actions?: ReactNode;
}

export function EditorPane({ actions }: EditorPaneProps): ReactNode {
  const sources = useApp((state) => (isViewingTrace(state) ? state.analysis?.trace.sources : undefined));
  const [file, setFile] = useShownFile();
  const name = useApp((state) => sources?.[file]?.name ?? state.name);
  const text = useApp((state) => (sources ? (sources[file]?.text ?? "") : state.source));
  const stale = useApp(isStale);
  const readOnly = useApp((state) => state.readOnly);

  return (
    <section className="editor-pane" aria-label="Editor">
      <div className="editor-head">
        {sources && sources.length > 1 ? (
          <select
            className="field editor-name"
            aria-label="Source file"
            value={file}
            onChange={(event) => setFile(Number(event.target.value))}
          >
            {sources.map((source, index) => (
              <option key={index} value={index}>
                {source.name}
              </option>
            ))}
          </select>
        ) : (
          <span className="editor-name">{name}</span>
        )}
        <span className="editor-hint">
          {sources ? "recorded, read-only" : stale ? "edited since the last run" : readOnly ? "read-only" : ""}
        </span>
        {actions}
        {!sources && <RunButton />}
      </div>
      <CompletionNotice />
      <Boundary name="The editor">
        <Suspense fallback={<pre className="editor editor-preview">{text.slice(0, PREVIEW_LENGTH)}</pre>}>
          {readOnly ? (
            <CodeView text={text} file={sources ? file : 0} />
          ) : (
            <CodeEditor
              key={sources ? `${file} ${name}` : "program"}
              text={text}
              file={sources ? file : 0}
              readOnly={sources !== undefined}
            />
          )}
        </Suspense>
      </Boundary>
      <RunStatus />
    </section>
  );
}

/** The source that the current step is in, unless the user has picked another since it last changed. */
function useShownFile(): [number, (file: number) => void] {
  const current = useApp((state) => currentSite(state)?.source ?? 0);
  const analysis = useApp((state) => state.analysis);
  const [pick, setPick] = useState<{ file: number; over: number; of: unknown }>();
  const holds = pick?.over === current && pick.of === analysis;
  if (pick && !holds) setPick(undefined);
  return [holds ? pick.file : current, (file) => setPick({ file, over: current, of: analysis })];
}
