import { fitText, printable, textWidth, type Font } from "../text";
import type { Phrase } from "../words/status";
import { add, set } from "./svg";

const LONGEST_TOOLTIP = 300;

export interface LabelOptions {
  x: number;
  y: number;
  font: Font;
  room: number;
  anchor?: "middle" | "end";
}

/** A line of text that never outgrows its room. What is cut off is kept as a tooltip. */
export class Label {
  readonly #holder: SVGGElement;
  readonly #element: SVGTextElement;
  readonly #text = document.createTextNode("");
  readonly #options: LabelOptions;
  #tooltip?: SVGTitleElement;

  constructor(parent: Element, options: LabelOptions, text: string = "") {
    const { x, y, font, anchor } = options;
    this.#options = options;
    this.#holder = add(parent, "g");
    this.#element = add(this.#holder, "text", { x, y, class: `ss-${font}`, "text-anchor": anchor });
    this.#element.append(this.#text);
    if (text) this.write(text);
  }

  get width(): number {
    return textWidth(this.#text.data, this.#options.font);
  }

  /** `full` is what the text stands for, if it is a shorter wording. */
  write(text: string, room: number = this.#options.room, full: string = text): void {
    const shown = fitText(printable(text.slice(0, LONGEST_TOOLTIP)), this.#options.font, room);
    const whole = printable(full.slice(0, LONGEST_TOOLTIP));
    if (this.#text.data !== shown) this.#text.data = shown;
    if (shown !== whole && shown !== "") {
      this.#tooltip ??= add(this.#holder, "title");
      if (this.#tooltip.textContent !== whole) this.#tooltip.textContent = whole;
    } else if (this.#tooltip) {
      this.#tooltip.remove();
      this.#tooltip = undefined;
    }
  }

  /** Writes the first wording that fits `room`, or else the last, cut to `limit`. */
  say({ wordings, tone }: Phrase, room: number = this.#options.room, limit: number = room): void {
    const fitting = wordings.find((wording) => textWidth(wording, this.#options.font) <= room) ?? wordings.at(-1) ?? "";
    this.write(fitting, limit, tone === "bad" ? wordings[0] : fitting);
    set(this.#element, { "data-tone": tone === "plain" ? undefined : tone });
  }
}
