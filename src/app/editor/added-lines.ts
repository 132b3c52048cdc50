import { javascriptLanguage } from "@codemirror/lang-javascript";
import type { Extension, StateEffect, Text } from "@codemirror/state";
import { Decoration, WidgetType, type DecorationSet } from "@codemirror/view";
import { highlightCode } from "@lezer/highlight";
import type { AddedBlock } from "../../trace/added-lines";
import { syntax } from "./look";
import { decorationSlot } from "./marks";

const slot = decorationSlot();

/** Shows the lines that completion added. They are not in the document, so the user's lines keep their numbers. */
export const addedLines: Extension = slot.extension;

class AddedLinesWidget extends WidgetType {
  readonly #code: string;
  /** The index of the line that the current step is on, if that is one of these. */
  readonly #current: number;

  constructor(code: string, current: number) {
    super();
    this.#code = code;
    this.#current = current;
  }

  override eq(other: AddedLinesWidget): boolean {
    return other.#code === this.#code && other.#current === this.#current;
  }

  toDOM(): HTMLElement {
    const block = element("div", "cm-added-lines");
    block.role = "group";
    block.ariaLabel = "Added lines";
    const startLine = (): void => {
      const isCurrent = block.childElementCount === this.#current;
      block.append(element("div", isCurrent ? "cm-added-line cm-current-line" : "cm-added-line"));
    };
    const addText = (text: string, classes: string): void =>
      block.lastElementChild?.append(element("span", classes, text));
    startLine();
    highlightCode(this.#code, javascriptLanguage.parser.parse(this.#code), syntax, addText, startLine);
    return element("div", "cm-added", block);
  }
}

function element(tag: string, className: string, ...content: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...content);
  return made;
}

export function showAddedLines(doc: Text, added: readonly AddedBlock[], current = 0): StateEffect<DecorationSet> {
  let before = 0;
  return slot.set(
    added.map(({ after, lines }) => {
      const index = current - 1 - before;
      before += lines.length;
      const widget = new AddedLinesWidget(lines.join("\n"), index >= 0 && index < lines.length ? index : -1);
      // The message that ended a run comes first under its line.
      const decoration = Decoration.widget({ widget, block: true, side: after === 0 ? -1 : 2 });
      return decoration.range(after === 0 ? 0 : doc.line(Math.min(after, doc.lines)).to);
    }),
  );
}
