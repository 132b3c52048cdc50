import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, Transaction, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { editorLook } from "./look";
import { markEnding, markLines, marks, toDiagnostic } from "./marks";
import type { Problems } from "./problems";

export interface EditorHandlers {
  onChange(text: string): void;
  onRun(): void;
  onRunToLine(line: number): unknown;
  onHoverLine(line: number | undefined): void;
}

export interface Editor {
  setText(text: string): void;
  setLines(current: number | undefined, lit: number[]): void;
  setProblems(problems: Problems): void;
  destroy(): void;
}

/** Marks a change that came from the app, which must not be reported back to it as an edit. */
const fromApp = Annotation.define<boolean>();

export function createEditor(parent: HTMLElement, readOnly: boolean, handlers: EditorHandlers): Editor {
  const view = new EditorView({
    parent,
    extensions: [editing(readOnly), wiring(handlers, readOnly), marks, editorLook],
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
      // An added line is only an insertion, so the cursor and the scroll stay put.
      const from = next.startsWith(old) ? old.length : 0;
      const annotations = [fromApp.of(true), ...(old === "" ? [Transaction.addToHistory.of(false)] : [])];
      view.dispatch({ changes: { from, to: old.length, insert: next.slice(from) }, annotations });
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
    destroy: () => view.destroy(),
  };
}

function editing(readOnly: boolean): Extension {
  return [
    history(),
    javascript({ typescript: true }),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    highlightSpecialChars(),
    placeholder("Paste code that uses streams, Request, Response or Cache."),
    EditorView.lineWrapping,
    EditorState.tabSize.of(2),
    EditorState.readOnly.of(readOnly),
    EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
  ];
}

function wiring({ onChange, onRun, onRunToLine, onHoverLine }: EditorHandlers, readOnly: boolean): Extension {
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
      { key: "Mod-Enter", run: () => readOnly || handled(onRun) },
      {
        key: "Mod-Shift-Enter",
        run: (view) => handled(() => onRunToLine(lineAt(view, view.state.selection.main.head))),
      },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
    ]),
    EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((transaction) => transaction.annotation(fromApp)))
        onChange(state.doc.toString());
    }),
    EditorView.domEventObservers({
      mousemove({ clientY }, view) {
        const height = clientY - view.documentTop;
        const block = view.lineBlockAtHeight(height);
        onHoverLine(height <= block.bottom ? lineAt(view, block.from) : undefined);
      },
      mouseleave: () => onHoverLine(undefined),
    }),
  ];
}
