import type { Message } from "../../model/message";
import { add } from "../draw/svg";
import type { Box } from "../geometry";
import { fitText, printable, textWidth, type Font } from "../text";
import { NOTE } from "./metrics";

interface Run {
  text: string;
  font: Font;
}

/** A sentence in the picture, broken into lines. */
export interface Note {
  box: Box;
  lines: Run[][];
}

export function wrapNote(message: Message, maxWidth: number): Note {
  const lines: Run[][] = [[]];
  let [used, widest] = [0, 0];
  for (const word of wordsOf(message)) {
    const runs = word.map(({ text, font }) => ({ text: fitText(text, font, maxWidth), font }));
    const width = runs.reduce((sum, { text, font }) => sum + textWidth(text, font), 0);
    if (used > 0 && used + width > maxWidth) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(...runs);
    widest = Math.max(widest, (used += width));
  }
  return { lines, box: { x: 0, y: 0, width: Math.ceil(widest), height: lines.length * NOTE.line } };
}

export function addNote(parent: Element, { box, lines }: Note): void {
  const group = add(parent, "g", { class: "ss-pace-note" });
  lines.forEach((runs, i) => {
    const line = add(group, "text", { class: "ss-note", x: box.x, y: box.y + (i + 0.75) * NOTE.line });
    for (const { text, font } of runs) line.append(font === "note" ? text : span(text, font));
  });
}

function span(text: string, font: Font): SVGTSpanElement {
  const element = add(undefined, "tspan", { class: `ss-${font}` });
  element.textContent = text;
  return element;
}

/** The stretches between which a line may break. Each ends with its space, and may mix code and prose. */
function wordsOf(message: Message): Run[][] {
  const words: Run[][] = [[]];
  for (const { text, font } of runsOf(message, "note")) {
    for (const piece of printable(text).split(/(?<= )/)) {
      words[words.length - 1].push({ text: piece, font });
      if (piece.endsWith(" ")) words.push([]);
    }
  }
  return words;
}

function runsOf(message: Message, prose: Font): Run[] {
  return message.flatMap((part) =>
    part.kind === "node"
      ? runsOf(part.name, "title")
      : { text: part.text, font: part.kind === "code" ? "variable" : prose },
  );
}
