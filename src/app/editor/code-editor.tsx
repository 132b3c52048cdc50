import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import { lineHandlers, useRunMarks } from "../code-view/use-run-marks";
import { useApp, useAppStore } from "../store/context";
import { currentSite } from "../store/current-site";
import { isStale, isViewingTrace } from "../store/run";
import { shownAddedLines } from "./completion-notice";
import { createEditor, type Editor } from "./create-editor";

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
  const { currentLine, litLines, problems } = useRunMarks(file);
  const added = useApp(shownAddedLines);
  const currentAddedLine = useApp((state) =>
    added.length > 0 && !isStale(state) ? currentSite(state)?.addedLine : undefined,
  );

  const firstText = useEffectEvent(() => text);
  useEffect(() => {
    if (!parent.current) return;
    const created = createEditor(parent.current, firstText(), {
      onChange: (source) => store.getState().setSource(source),
      onRun: () => {
        if (!isViewingTrace(store.getState())) void store.getState().run();
      },
      ...lineHandlers(store, file),
    });
    setEditor(created);
    return () => created.destroy();
  }, [store, file]);

  useEffect(() => editor?.setReadOnly(readOnly), [editor, readOnly]);
  useEffect(() => editor?.setText(text), [editor, text]);
  useEffect(() => editor?.setAddedLines(added, currentAddedLine), [editor, added, currentAddedLine]);
  useEffect(() => editor?.setProblems(problems), [editor, problems]);
  useEffect(() => editor?.setLines(currentLine, litLines), [editor, currentLine, litLines]);

  return <div ref={parent} className="editor" />;
}
