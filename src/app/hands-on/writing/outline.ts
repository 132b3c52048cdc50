import { typescriptLanguage } from "@codemirror/lang-javascript";
import type { Site } from "../../../trace/types";

type Tree = ReturnType<typeof typescriptLanguage.parser.parse>;
type SyntaxNode = Tree["topNode"];

const FENCE = /^[ \t]*(```|~~~).*$/gm;
const CLOSING_FENCE = /^[ \t]*(`{3,}|~{3,})[ \t]*$/;
const FUNCTION = /Function|Method|Class|Property/;

/** What has to be known of a program's text in order to add to it. */
export class Outline {
  /** The variables that the top level declares. */
  readonly variables: string[] = [];
  readonly source: string;
  readonly #tree: Tree;
  readonly #names = new Set<string>();

  constructor(source: string) {
    this.source = source.replace(/\r\n?/g, "\n");
    this.#tree = typescriptLanguage.parser.parse(this.source.replace(FENCE, (line) => " ".repeat(line.length)));
    this.#tree.iterate({
      enter: ({ node }) => {
        const isShorthand = node.name === "PropertyName" && node.parent?.name === "PatternProperty";
        const declares = node.name === "VariableDefinition" || (isShorthand && node.nextSibling?.name !== ":");
        if (!declares && node.name !== "VariableName" && node.name !== "PropertyDefinition") return;
        this.#names.add(this.#text(node));
        if (declares && isTopLevelVariable(node)) this.variables.push(this.#text(node));
      },
    });
  }

  /** `base`, or `base` and a number: a name that the program uses nowhere. */
  fresh(base: string): string {
    let name = base;
    for (let number = 2; this.#names.has(name); number++) name = `${base}${number}`;
    return name;
  }

  /** The program with lines added at its end, and the number of the first of them. */
  append(lines: string[]): { source: string; line: number } {
    // Whatever follows a Markdown block is prose, and does not run.
    const closing = [...this.source.matchAll(FENCE)].findLast(([line]) => CLOSING_FENCE.test(line));
    const isInString = closing && this.#isInCommentOrString(closing.index);
    const end = closing && !isInString ? closing.index : this.source.length;
    const code = this.source.slice(0, end);
    const head = code === "" || code.endsWith("\n") ? code : `${code}\n`;
    return { source: `${head}${lines.join("\n")}\n${this.source.slice(end)}`, line: head.split("\n").length };
  }

  /** The top-level variable in which a callback of the stream made at `site` leaves its promise's `resolve`. */
  resolverOf(site: Site, callback: string): string | undefined {
    let made = this.#nodeAt(site);
    while (made && made.name !== "NewExpression") made = made.parent;
    const properties = made?.getChild("ArgList")?.getChild("ObjectExpression")?.getChildren("Property") ?? [];
    const body = properties.find((property) => {
      const key = property.getChild("PropertyDefinition");
      return key && this.#text(key) === callback;
    });
    const held = body && /new Promise\(\s*\(?\s*([\w$]+)[^=]*=>[\s({]*([\w$]+)\s*=\s*\1\b/.exec(this.#text(body));
    return held && this.variables.includes(held[2]) ? held[2] : undefined;
  }

  /** The program with the top-level statement at `site`, and all after it, as comments. Functions are kept. */
  commentOutFrom(site: Site): string | undefined {
    let statement = this.#nodeAt(site);
    for (; statement?.parent?.parent; statement = statement.parent) {
      if (FUNCTION.test(statement.parent.name)) return undefined;
    }
    if (!statement?.parent) return undefined;
    let { source } = this;
    for (let node = this.#tree.topNode.lastChild; node && node.from >= statement.from; node = node.prevSibling) {
      if (/Comment$|^FunctionDeclaration$/.test(node.name)) continue;
      const rest = source.slice(node.to);
      const sharesLine = !/^[ \t]*(\/\/|\n|$)/.test(rest);
      source = source.slice(0, node.from) + this.#text(node).replace(/^/gm, "// ") + (sharesLine ? "\n" : "") + rest;
    }
    return source;
  }

  #nodeAt({ line, column }: Site): SyntaxNode | null {
    const lines = this.source.split("\n", line);
    const text = lines.pop();
    if (text === undefined) return null;
    const lineStart = lines.reduce((offset, { length }) => offset + length + 1, 0);
    return this.#tree.resolveInner(lineStart + (column ?? text.length - text.trimStart().length), 1);
  }

  #isInCommentOrString(offset: number): boolean {
    return /Comment|String/.test(this.#tree.resolveInner(offset, 1).name);
  }

  #text({ from, to }: SyntaxNode): string {
    return this.source.slice(from, to);
  }
}

function isTopLevelVariable(name: SyntaxNode): boolean {
  let declaration = name.parent;
  while (declaration?.name.includes("Pattern")) declaration = declaration.parent;
  return (
    declaration?.name === "VariableDeclaration" && /^(Script|ExportDeclaration)$/.test(declaration.parent?.name ?? "")
  );
}
