import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { AddedBlock } from "../../trace/added-lines";
import { addedLines, showAddedLines } from "./added-lines";
import { editorLook } from "./look";
import { markEnding, markLines, marks, toDiagnostic } from "./marks";
import type { Problems } from "./problems";
import { smallestChange } from "./smallest-change";

export interface EditorHandlers {
  onChange(text: string): void;
  onRun(): void;
  onRunToLine(line: number): unknown;
  onHoverLine(line: number | undefined): void;
}

export interface Editor {
  setText(text: string): void;
  setReadOnly(readOnly: boolean): void;
  setLines(current: number | undefined, lit: number[]): void;
  setProblems(problems: Problems): void;
  /** `current` counts the added lines from 1. */
  setAddedLines(added: readonly AddedBlock[], current: number | undefined): void;
  destroy(): void;
}

/** Marks a change that came from the app, which must not be reported back to it as an edit. */
const fromApp = Annotation.define<boolean>();

export function createEditor(parent: HTMLElement, doc: string, handlers: EditorHandlers): Editor {
  const access = new Compartment();
  const view = new EditorView({
    parent,
    doc,
    extensions: [editing(), access.of([]), wiring(handlers), marks, addedLines, editorLook],
  });
  let shownLine: number | undefined;

  /** Scrolls only the editor: on a phone, or in an embed, the page must stay where the reader put it. */
  function reveal(line: number): void {
    view.requestMeasure({
      read: () => view.lineBlockAt(view.state.doc.line(Math.min(line, view.state.doc.lines)).from),
      write({ top, bottom }) {
        const { scrollTop, clientHeight } = view.scrollDOM;
        if (top < scrollTop || bottom > scrollTop + clientHeight - 8) view.scrollDOM.scrollTop = top - clientHeight / 2;
      },
    });
  }

  return {
    setText(text) {
      const old = view.state.doc.toString();
      const next = view.state.toText(text).toString();
      if (next === old) return;
      // Each change from the app is one step of undo, however soon it follows the last.
      const changes = smallestChange(old, next);
      view.dispatch({ changes, annotations: [fromApp.of(true), isolateHistory.of("full")] });
      const isAddition = old !== "" && changes.from === changes.to;
      reveal(view.state.doc.lineAt(changes.from + (isAddition ? changes.insert.length : 0)).number);
    },
    setReadOnly(readOnly) {
      const hint = readOnly
        ? "There is no source to show."
        : "Paste code that uses streams, Request, Response or Cache.";
      view.dispatch({ effects: access.reconfigure([EditorState.readOnly.of(readOnly), placeholder(hint)]) });
    },
    setLines(current, lit) {
      view.dispatch({ effects: markLines(view.state.doc, current, lit) });
      if (current && current !== shownLine) reveal(current);
      shownLine = current;
    },
    setProblems({ underlines, ending }) {
      const { doc } = view.state;
      const diagnostics = underlines.map((problem) => toDiagnostic(doc, problem));
      view.dispatch(setDiagnostics(view.state, diagnostics), { effects: markEnding(doc, ending) });
      if (ending) reveal(ending.site.line);
    },
    setAddedLines: (added, current) => view.dispatch({ effects: showAddedLines(view.state.doc, added, current) }),
    destroy: () => view.destroy(),
  };
}

function editing(): Extension {
  return [
    history(),
    javascript({ typescript: true }),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    highlightSpecialChars(),
    EditorView.lineWrapping,
    EditorState.tabSize.of(2),
    EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
  ];
}

function wiring({ onChange, onRun, onRunToLine, onHoverLine }: EditorHandlers): Extension {
  const lineAt = (view: EditorView, position: number): number => view.state.doc.lineAt(position).number;
  const handled = (action: () => unknown): boolean => {
    action();
    return true;
  };
  return [
    lineNumbers({
      domEventHandlers: { click: (view, block) => handled(() => onRunToLine(lineAt(view, block.from))) },
    }),
    keymap.of([
      { key: "Mod-Enter", run: () => handled(onRun) },
      {
        key: "Mod-Shift-Enter",
        run: (view) => handled(() => onRunToLine(lineAt(view, view.state.selection.main.head))),
      },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
      ...lintKeymap,
    ]),
    EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((transaction) => transaction.annotation(fromApp)))
        onChange(state.doc.toString());
      // For someone with no pointer, moving the cursor stands in for hovering.
      else if (transactions.some((move) => move.isUserEvent("select") && !move.isUserEvent("select.pointer")))
        onHoverLine(state.doc.lineAt(state.selection.main.head).number);
    }),
    EditorView.domEventObservers({
      mousemove({ clientY }, view) {
        const height = clientY - view.documentTop;
        const block = view.lineBlockAtHeight(height);
        onHoverLine(height <= block.bottom ? lineAt(view, block.from) : undefined);
      },
      mouseleave: () => onHoverLine(undefined),
      blur: () => onHoverLine(undefined),
    }),
  ];
}
