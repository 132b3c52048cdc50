import { parser } from "@lezer/javascript";
import type { Site } from "../../../trace/types";

/** TypeScript's grammar takes JavaScript too, and Lezer's trees keep every offset of the text as it was written. */
const grammar = parser.configure({ dialect: "ts" });

export type Node = ReturnType<typeof grammar.parse>["topNode"];

/** Replaces a stretch of the source. */
export interface Edit {
  from: number;
  to: number;
  text: string;
}

const FUNCTIONS = ["ArrowFunction", "FunctionExpression", "FunctionDeclaration", "MethodDeclaration"];
const PUNCTUATION = ["(", ")", "{", "}", ",", "LineComment", "BlockComment"];

/** A program's text with its syntax tree, and the edits that keep to its layout. */
export class Program {
  readonly source: string;
  readonly #tree: ReturnType<typeof grammar.parse>;

  constructor(source: string) {
    this.source = source;
    this.#tree = grammar.parse(source);
  }

  textOf({ from, to }: Node): string {
    return this.source.slice(from, to);
  }

  /** Every node inside one, or inside the whole program, that passes a test. */
  find(test: (node: Node) => boolean, within: Node = this.#tree.topNode): Node[] {
    const found: Node[] = [];
    within.cursor().iterate(({ node }) => void (test(node) && found.push(node)));
    return found;
  }

  /** The node at a site, and then those round it. */
  pathTo({ line, column }: Site): Node[] {
    const before = this.source.split("\n", line);
    const text = before.pop() ?? "";
    const offset = before.reduce((sum, { length }) => sum + length + 1, 0) + (column ?? text.search(/\S|$/));
    return pathFrom(this.#tree.resolveInner(offset, 1));
  }

  /** The call that a site marks, by its `new` or by the name that it calls. */
  callAt(site: Site): Node | undefined {
    return this.pathTo(site)
      .slice(0, 3)
      .find(({ name }) => name === "CallExpression" || name === "NewExpression");
  }

  /** The name of the method or function that a call calls. */
  calledName(call: Node): string {
    const callee = call.name === "CallExpression" ? call.firstChild : null;
    return callee ? this.textOf(callee.getChild("PropertyName") ?? callee) : "";
  }

  /** A name that the program does not use yet. */
  freshName(wish: string): string {
    const taken = new Set(this.find(({ name }) => name.startsWith("Variable")).map((node) => this.textOf(node)));
    let name = wish;
    for (let number = 2; taken.has(name); number++) name = wish + number;
    return name;
  }

  /** Puts statements before another, on lines of their own if it has one, and in braces if it is the body of an `if`. */
  before(statement: Node, ...lines: string[]): Edit[] {
    const indent = this.#indentOf(statement);
    const end = this.#semicolon();
    if (!holdsStatements(statement.parent)) {
      const lead = this.#leadOf(statement);
      const owner = this.#indentOf(statement.parent ?? statement);
      const from = this.source.slice(0, statement.from).trimEnd().length;
      const inner = lead.trim() === "" ? indent : `${owner}  `;
      const opening = ` {\n${lines.map((line) => `${inner}${line}${end}\n`).join("")}${inner}`;
      return [{ from, to: statement.from, text: opening }, insert(statement.to, `\n${owner}}`)];
    }
    const gap = this.#leadOf(statement).trim() === "" ? `${end}\n${indent}` : "; ";
    return [insert(statement.from, lines.map((line) => line + gap).join(""))];
  }

  after(statement: Node, line: string): Edit[] {
    const rest = /^[ \t]*(\/\/.*)?(?=\r?\n|$)/.exec(this.source.slice(statement.to));
    if (!rest) return [insert(statement.to, ` ${line};`)];
    return [insert(statement.to + rest[0].length, `\n${this.#indentOf(statement)}${line}${this.#semicolon()}`)];
  }

  /** Removes a statement, or a property with its comma, and its line if nothing else is on it. */
  remove(node: Node): Edit[] {
    if (node.parent?.name === "ObjectExpression" && partsOf(node.parent).length === 1)
      return [replace(node.parent, "{}")];
    const comma = node.nextSibling?.name === "," ? node.nextSibling : undefined;
    const to = comma?.to ?? node.to;
    const [lead, rest] = [this.#leadOf(node), /^[ \t]*\r?\n?/.exec(this.source.slice(to))?.[0] ?? ""];
    if (lead.trim() === "" && rest.endsWith("\n"))
      return [{ from: node.from - lead.length, to: to + rest.length, text: "" }];
    if (!comma && node.prevSibling?.name === ",") return [{ from: node.prevSibling.from, to, text: "" }];
    return [{ from: node.from, to: to + (rest.endsWith("\n") ? 0 : rest.length), text: "" }];
  }

  /** Adds a property at the end of an object. */
  addProperty(object: Node, property: string): Edit[] {
    const last = partsOf(object).at(-1);
    if (!last) return [replace(object, `{ ${property} }`)];
    const gap = this.#leadOf(last).trim() === "" ? `\n${this.#indentOf(last)}` : " ";
    return [insert(last.to, `,${gap}${property}`)];
  }

  /** Whether `await` may be written at a node. */
  canAwait(node: Node): boolean {
    const owner = functionAround(node);
    return !owner || owner.getChild("async") !== null;
  }

  withEdits(edits: Edit[]): string {
    const lineBreak = this.source.includes("\r\n") ? "\r\n" : "\n";
    return edits
      .toSorted((a, b) => a.from - b.from)
      .reduceRight(
        (text, edit) => text.slice(0, edit.from) + edit.text.replaceAll("\n", lineBreak) + text.slice(edit.to),
        this.source,
      );
  }

  #leadOf({ from }: Node): string {
    return this.source.slice(this.source.lastIndexOf("\n", from - 1) + 1, from);
  }

  #indentOf(node: Node): string {
    return /^[ \t]*/.exec(this.#leadOf(node))?.[0] ?? "";
  }

  #semicolon(): string {
    return /;\s*$/m.test(this.source) ? ";" : "";
  }
}

export function insert(at: number, text: string): Edit {
  return { from: at, to: at, text };
}

export function replace({ from, to }: Node, text: string): Edit {
  return { from, to, text };
}

export function pathFrom(node: Node): Node[] {
  const path: Node[] = [];
  for (let at: Node | null = node; at; at = at.parent) path.push(at);
  return path;
}

/** The arguments of a list, the properties of an object, or the statements of a block. */
export function partsOf(node: Node | null | undefined): Node[] {
  const parts: Node[] = [];
  for (let part = node?.firstChild; part; part = part.nextSibling)
    if (!PUNCTUATION.includes(part.name)) parts.push(part);
  return parts;
}

export function argumentsOf(call: Node): Node[] {
  return partsOf(call.getChild("ArgList"));
}

/** What a method is called on. */
export function receiverOf(call: Node): Node | undefined {
  return (call.firstChild?.name === "MemberExpression" && call.firstChild.firstChild) || undefined;
}

export function isFunction(node: Node): boolean {
  return FUNCTIONS.includes(node.name) || (node.name === "Property" && node.getChild("ParamList") !== null);
}

export function functionAround(node: Node): Node | undefined {
  return pathFrom(node).slice(1).find(isFunction);
}

export function holdsStatements(node: Node | null): boolean {
  return node?.name === "Block" || node?.name === "Script" || node?.name === "SwitchBody";
}

/** The statement that a node is part of, unless an arrow function with no block comes between them. */
export function statementOf(node: Node): Node | undefined {
  const found = pathFrom(node).find((at) => isFunction(at) || /Statement$|^VariableDeclaration$/.test(at.name));
  return found && !isFunction(found) ? found : undefined;
}
