import type { Diagnostic } from "@codemirror/lint";
import { StateEffect, StateField, type Extension, type Range, type Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import type { Problem } from "./problems";

/** Decorations that are replaced as a whole, by the effect that comes with them. */
export function decorationSlot(): {
  extension: Extension;
  set: (ranges: Range<Decoration>[]) => StateEffect<DecorationSet>;
} {
  const replace = StateEffect.define<DecorationSet>();
  const extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (decorations, { effects, changes }) =>
      effects.findLast((effect) => effect.is(replace))?.value ?? decorations.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  return { extension, set: (ranges) => replace.of(Decoration.set(ranges, true)) };
}

const lineSlot = decorationSlot();
const endingSlot = decorationSlot();
export const marks: Extension = [lineSlot.extension, endingSlot.extension];

const CURRENT_LINE = Decoration.line({ class: "cm-current-line", attributes: { "aria-current": "step" } });
const LIT_LINE = Decoration.line({ class: "cm-lit-line" });

export function markLines(doc: Text, current: number | undefined, lit: number[]): StateEffect<DecorationSet> {
  const at = (decoration: Decoration, line: number): Range<Decoration>[] =>
    line >= 1 && line <= doc.lines ? [decoration.range(doc.line(line).from)] : [];
  return lineSlot.set([...at(CURRENT_LINE, current ?? 0), ...lit.flatMap((line) => at(LIT_LINE, line))]);
}

const LONGEST_ENDING = 300;

class EndingWidget extends WidgetType {
  readonly #problem: Problem;

  constructor(problem: Problem) {
    super();
    this.#problem = problem;
  }

  toDOM(): HTMLElement {
    const { severity, message } = this.#problem;
    const element = document.createElement("div");
    element.className = "cm-ending";
    element.dataset.severity = severity;
    // Drawn from an attribute, so that copying or reading the program never picks it up as code.
    element.dataset.message = message.length > LONGEST_ENDING ? `${message.slice(0, LONGEST_ENDING)}…` : message;
    return element;
  }
}

export function markEnding(doc: Text, ending: Problem | undefined): StateEffect<DecorationSet> {
  if (!ending) return endingSlot.set([]);
  const widget = Decoration.widget({ widget: new EndingWidget(ending), block: true, side: 1 });
  return endingSlot.set([widget.range(doc.line(Math.min(ending.site.line, doc.lines)).to)]);
}

/** Underlines the call where its columns are known, and otherwise the line without its indent. */
export function toDiagnostic(doc: Text, { site, severity, message }: Problem): Diagnostic {
  const line = doc.line(Math.min(site.line, doc.lines));
  const { column = Infinity, endColumn = line.length } = site;
  const end = Math.min(endColumn, line.length);
  const [from, to] = column < end ? [column, end] : [line.length - line.text.trimStart().length, line.length];
  return { from: line.from + from, to: line.from + to, severity: severity === "note" ? "info" : severity, message };
}
