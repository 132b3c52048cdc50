import jsTokens from "js-tokens";

/** Each has a colour in syntax.css. */
export type SyntaxKind = "keyword" | "string" | "number" | "function" | "comment";

export interface Piece {
  text: string;
  kind?: SyntaxKind;
}

const KEYWORDS = new Set(
  `as async await break case catch class const continue default delete do else export extends finally for from function
  if import in instanceof interface let new of return static super switch this throw try typeof var void while
  yield`.split(/\s+/),
);
const CONSTANTS = new Set(["true", "false", "null", "undefined"]);
/** Longer sources are minified or generated, and are shown without colour. */
const LONGEST_COLOURED = 200_000;

/** The source, line by line, in coloured pieces. It needs no parser, so it also takes TypeScript and broken code. */
export function colouredLines(source: string): Piece[][] {
  const lines: Piece[][] = [[]];
  for (const { text, kind } of source.length > LONGEST_COLOURED ? [{ text: source }] : piecesOf(source)) {
    for (const [index, part] of text.split(/\r\n?|\n/).entries()) {
      if (index > 0) lines.push([]);
      const line = lines[lines.length - 1];
      const last = line.at(-1);
      if (last && last.kind === kind) last.text += part;
      else if (part) line.push({ text: part, kind });
    }
  }
  return lines;
}

function piecesOf(source: string): Piece[] {
  const tokens = [...jsTokens(source)];
  return tokens.map(({ type, value }, index) => ({
    text: value,
    kind:
      type === "IdentifierName" ? kindOfName(value, tokens[index - 1]?.value, tokens[index + 1]?.value) : kindOf(type),
  }));
}

function kindOfName(name: string, before: string | undefined, after: string | undefined): SyntaxKind | undefined {
  const isProperty = before === "." || before === "?.";
  if (!isProperty && KEYWORDS.has(name)) return "keyword";
  if (!isProperty && CONSTANTS.has(name)) return "number";
  return after === "(" ? "function" : undefined;
}

function kindOf(tokenType: string): SyntaxKind | undefined {
  if (tokenType === "NumericLiteral") return "number";
  if (tokenType.endsWith("Comment")) return "comment";
  return /Literal|Template/.test(tokenType) ? "string" : undefined;
}
