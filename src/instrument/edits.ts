/** Text that was kept says where it came from. So does text that replaces other text. */
export interface Piece {
  text: string;
  from?: number;
  isKept?: boolean;
}

/** What happens at one offset, in this order. */
interface Edit {
  ending: string;
  opening: string;
  replacement?: { text: string; end: number };
}

/**
 * Changes to a text, at the offsets that it had. The magic-string package does the same, but it would add 9 kB to what
 * every embed downloads.
 */
export class Edits {
  readonly #text: string;
  readonly #edits = new Map<number, Edit>();

  constructor(text: string) {
    this.#text = text;
  }

  /** Adds to what ends at this offset, after anything that was added earlier. */
  append(offset: number, text: string): void {
    this.#at(offset).ending += text;
  }

  /** Adds to what starts at this offset, before anything that was added earlier. */
  prepend(offset: number, text: string): void {
    const edit = this.#at(offset);
    edit.opening = text + edit.opening;
  }

  /** Edits inside the range are dropped with it. */
  replace(start: number, end: number, text: string): void {
    this.#at(start).replacement = { text, end };
  }

  pieces(): Piece[] {
    const pieces: Piece[] = [];
    let from = 0;
    for (const [offset, { ending, opening, replacement }] of [...this.#edits].sort(([a], [b]) => a - b)) {
      if (offset < from) continue;
      pieces.push({ text: this.#text.slice(from, offset), from, isKept: true }, { text: ending + opening });
      if (replacement) pieces.push({ text: replacement.text, from: offset });
      from = replacement?.end ?? offset;
    }
    pieces.push({ text: this.#text.slice(from), from, isKept: true });
    return pieces;
  }

  #at(offset: number): Edit {
    const edit = this.#edits.get(offset) ?? { ending: "", opening: "" };
    this.#edits.set(offset, edit);
    return edit;
  }
}
