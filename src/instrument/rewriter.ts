import type { AnyNode, Node } from "acorn";
import { HOOKS } from "../trace/places";
import type { Site } from "../trace/types";
import { Edits, type Piece } from "./edits";
import type { ParsedProgram } from "./parse";

/**
 * Edits to a program, none of which adds or removes a line. Make them from the inside out: a later wrap goes round an
 * earlier one.
 */
export class Rewriter {
  readonly program: ParsedProgram;
  /** Prepared code names a place by its index here, plus `firstPlace`. Index 0 is no place. */
  readonly places: Site[] = [{ source: 0, line: 0 }];
  /** The text that each function and class had, by its place. */
  readonly originals: Record<number, [start: number, end: number]> = {};
  /** Statements to run before the program's first. */
  readonly prologue: string[] = [];
  readonly #edits: Edits;
  readonly #firstPlace: number;

  constructor(program: ParsedProgram, firstPlace: number = 0) {
    this.#firstPlace = firstPlace;
    this.program = program;
    this.#edits = new Edits(program.code);
  }

  place(start: number, end: number, facts?: Partial<Site>): number {
    return this.#firstPlace + this.places.push({ ...this.program.siteAt(start, end), ...facts }) - 1;
  }

  textOf({ start, end }: Node): string {
    return this.program.code.slice(start, end);
  }

  wrap({ start, end }: Node, before: string, after: string): void {
    // The space keeps an opening name apart from a keyword, as in `return[a, b] = pair`.
    this.#edits.prepend(start, ` ${before}`);
    this.#edits.append(end, after);
  }

  /** Sends an expression's value through a method of the hooks, as its first argument. */
  pass(expression: Node, method: string, ...rest: (string | number)[]): void {
    const more = rest.map((argument) => `,${JSON.stringify(argument)}`).join("");
    this.wrap(expression, `${HOOKS}.${method}((`, `)${more})`);
  }

  insert(offset: number, text: string): void {
    this.#edits.append(offset, text);
  }

  replace(start: number, end: number, text: string): void {
    this.#edits.replace(start, end, text + this.program.code.slice(start, end).replace(/[^\n]/g, ""));
  }

  toString(): string {
    return [...this.prologue, ...this.pieces().map(({ text }) => text)].join("");
  }

  /** The edited text, without its prologue. */
  pieces(): Piece[] {
    return this.#edits.pieces();
  }
}

export function withoutParentheses(node: AnyNode): AnyNode {
  return node.type === "ParenthesizedExpression" ? withoutParentheses(node.expression) : node;
}
