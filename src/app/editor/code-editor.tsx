import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from "react";
import { linesOfNode } from "../../analysis/lines";
import { useApp, useAppStore } from "../store/context";
import { currentSite } from "../store/current-site";
import { isStale, isViewingTrace } from "../store/run";
import { selectedNode } from "../store/selection";
import { createEditor, type Editor } from "./create-editor";
import { problemsOf } from "./problems";

interface CodeEditorProps {
  text: string;
  /** Which of the trace's sources `text` is. */
  file: number;
  readOnly: boolean;
}

/** One document and its undo history. Give it a new `key` for another. */
export default function CodeEditor({ text, file, readOnly }: CodeEditorProps): ReactNode {
  const store = useAppStore();
  const parent = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Editor>();
  // After an edit the run's line numbers may be wrong, so nothing is marked.
  const analysis = useApp((state) => (isStale(state) ? undefined : state.analysis));
  const currentLine = useApp((state) => {
    const site = analysis && currentSite(state);
    return site?.source === file ? site.line : undefined;
  });
  const node = useApp((state) => state.hoveredNode ?? selectedNode(state));
  const litLines = useMemo(
    () =>
      analysis && node
        ? linesOfNode(analysis.replay, node)
            .filter(({ source }) => source === file)
            .map(({ line }) => line)
        : [],
    [analysis, node, file],
  );

  const firstText = useEffectEvent(() => text);
  useEffect(() => {
    if (!parent.current) return;
    const created = createEditor(parent.current, firstText(), {
      onChange: (source) => store.getState().setSource(source),
      onRun: () => {
        if (!isViewingTrace(store.getState())) void store.getState().run();
      },
      onHoverLine: (line) =>
        store.getState().hoverLine(line && !isStale(store.getState()) ? { source: file, line } : undefined),
      onRunToLine: async (line) => {
        const state = store.getState();
        if ((isStale(state) || !state.analysis) && !(await state.run({ autoplay: false }))) return;
        state.runToLine({ source: file, line });
      },
    });
    setEditor(created);
    return () => created.destroy();
  }, [store, file]);

  useEffect(() => editor?.setReadOnly(readOnly), [editor, readOnly]);
  useEffect(() => editor?.setText(text), [editor, text]);
  useEffect(
    () => editor?.setProblems(analysis ? problemsOf(analysis, file) : { underlines: [] }),
    [editor, analysis, file],
  );
  useEffect(() => editor?.setLines(currentLine, litLines), [editor, currentLine, litLines]);

  return <div ref={parent} className="editor" />;
}
