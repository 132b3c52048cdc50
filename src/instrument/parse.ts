import { parse, type Options, type Program } from "acorn";
import { countBelow } from "../trace/event-index";
import type { Site } from "../trace/types";
import { SourceError } from "./source-error";
import type { ColumnMap, StripTypes } from "./strip-types";
import { explainNamespace, explainSyntax, omissionAt, type FindError } from "./syntax-advice";

export interface ParsedProgram {
  /** JavaScript, on the same lines as the source. */
  code: string;
  tree: Program;
  /** The offsets at which a statement ends without its semicolon. */
  missingSemicolons: Set<number>;
  /** The place in the source of a stretch of `code`, cut short at the end of its first line. */
  siteAt(start: number, end: number): Site;
}

/** `new ReadableStream<Uint8Array>(source)` is valid JavaScript too, as two comparisons. */
const MAYBE_TYPE_ARGUMENTS =
  /[\w$]<\s*(?:[A-Z{["'(]|(?:string|number|boolean|bigint|object|symbol|unknown|any|void|never|null|undefined|typeof)\b)[^;]{0,400}?>\s*\(/;

const GRAMMAR: Options = {
  ecmaVersion: "latest",
  sourceType: "module",
  // Documentation often shows the inside of a function.
  allowReturnOutsideFunction: true,
};

/** The body of an arrow function, left out for three dots or a comment. */
const OMITTED_BODY = /(?<==> ?)(\.{3}|\/\*[^*\n]*\*\/)(?=\s*[),;])/g;

const MOST_OMISSIONS = 30;

/** Whether reading a program may take `stripTypes`, which is large and so is loaded only then. */
export function mayBeTypeScript(source: string): boolean {
  return MAYBE_TYPE_ARGUMENTS.test(source) || javaScriptError(source) !== Infinity;
}

/**
 * Reads JavaScript, or TypeScript if it is given `stripTypes`, telling them apart by the text alone. Three dots that
 * stand for omitted code are skipped, if the program is whole without them. Throws a SourceError.
 */
export function parseProgram(source: string, stripTypes?: StripTypes): ParsedProgram {
  const findError: FindError = (code) => {
    const offset = javaScriptError(code);
    // The parser that got further was reading the right language.
    return offset === Infinity || !stripTypes ? offset : Math.max(offset, typeScriptError(code, stripTypes));
  };
  const read = (code: string): ParsedProgram | SourceError => {
    const asJavaScript = attempt(() => parseJavaScript(code));
    const isJavaScript = !(asJavaScript instanceof SourceError);
    if (!stripTypes || (isJavaScript && !MAYBE_TYPE_ARGUMENTS.test(code))) return asJavaScript;
    const asTypeScript = attempt(() => parseTypeScript(code, stripTypes));
    if (!(asTypeScript instanceof SourceError)) return refuseUsedNamespace(code, asTypeScript);
    if (isJavaScript) return asJavaScript;
    return typeScriptError(code, stripTypes) > javaScriptError(code) ? asTypeScript : asJavaScript;
  };

  const asWritten = read(source);
  if (!(asWritten instanceof SourceError)) return asWritten;
  const whole = withoutOmissions(source, findError);
  const result = whole === source ? asWritten : read(whole);
  if (result instanceof SourceError) throw result;
  return result;
}

export function parseTypeScript(source: string, stripTypes: StripTypes): ParsedProgram {
  let stripped;
  try {
    stripped = stripTypes(source);
  } catch (error) {
    throw toSourceError(error, source, locator(source), (code) => typeScriptError(code, stripTypes));
  }
  return parseJavaScript(stripped.code, stripped.originalColumn);
}

export function parseJavaScript(code: string, originalColumn?: ColumnMap): ParsedProgram {
  const siteAt = locator(code, originalColumn);
  const missingSemicolons = new Set<number>();
  try {
    const tree = parse(code, {
      ...GRAMMAR,
      preserveParens: true,
      onInsertedSemicolon: (offset) => void missingSemicolons.add(offset),
    });
    return { code, tree, missingSemicolons, siteAt };
  } catch (error) {
    throw toSourceError(error, code, siteAt, javaScriptError);
  }
}

function attempt(read: () => ParsedProgram): ParsedProgram | SourceError {
  try {
    return read();
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
}

function javaScriptError(code: string): number {
  return offsetOfError(() => parse(code, GRAMMAR));
}

function typeScriptError(code: string, stripTypes: StripTypes): number {
  return offsetOfError(() => stripTypes(code));
}

function offsetOfError(read: () => unknown): number {
  try {
    read();
    return Infinity;
  } catch (error) {
    return Object(error).pos ?? 0;
  }
}

/** Blanks each `...` that the parser stops at, with the comma after it, as long as that lets it read further. */
function withoutOmissions(source: string, findError: FindError): string {
  let code = source.replace(OMITTED_BODY, (dots) => "{}".padEnd(dots.length));
  for (let count = 0, offset = findError(code); count < MOST_OMISSIONS && offset !== Infinity; count++) {
    const dots = omissionAt(code, offset);
    if (dots === undefined) break;
    const blanked = code.slice(0, dots) + code.slice(dots).replace(/^\.{3,},?/, (text) => " ".repeat(text.length));
    const next = findError(blanked);
    const nextToken = blanked.length - blanked.slice(dots).trimStart().length;
    if (next <= nextToken) break;
    [code, offset] = [blanked, next];
  }
  return code;
}

/** The compiler drops a namespace whole, which is right only if it holds nothing but types. */
function refuseUsedNamespace(source: string, program: ParsedProgram): ParsedProgram | SourceError {
  for (const { 0: head, 1: name, index } of source.matchAll(/^(?:export )?namespace (\w+)/gm)) {
    const isUsed = new RegExp(`\\b${name}\\.`).test(program.code);
    if (!isUsed || new RegExp(`(class|function|var) ${name}\\b`).test(program.code)) continue;
    return new SourceError(explainNamespace(name), locator(source)(index, index + head.length));
  }
  return program;
}

function locator(code: string, originalColumn: ColumnMap = (_, column) => column): ParsedProgram["siteAt"] {
  const lineStarts = [0, ...Array.from(code.matchAll(/\n/g), ({ index }) => index + 1)];
  return (start, end) => {
    const line = countBelow(lineStarts, start + 1);
    const lineStart = lineStarts[line - 1];
    const lineEnd = (lineStarts[line] ?? code.length + 1) - 1;
    const column = originalColumn(line, start - lineStart);
    const last = originalColumn(line, Math.max(start, Math.min(end, lineEnd) - 1) - lineStart);
    return { source: 0, line, column, endColumn: Math.max(column, last) + 1 };
  };
}

function toSourceError(
  error: unknown,
  code: string,
  siteAt: ParsedProgram["siteAt"],
  findError: FindError,
): SourceError {
  const { message = "", pos = 0 }: { message?: string; pos?: number } = Object(error);
  const bare = message.replace(/^Error transforming program: /, "").replace(/ \(\d+:\d+\)$/, "");
  const fault = explainSyntax(bare, code, pos, findError);
  return new SourceError(fault.message, siteAt(fault.start, fault.end));
}
