import { TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import { parse, type Program } from "acorn";
import { transform } from "sucrase";
import { countBelow } from "../trace/event-index";
import type { Site } from "../trace/types";
import { explainNamespace, explainSyntax } from "../runtime/advice";
import { SourceError } from "./source-error";

export interface ParsedProgram {
  /** JavaScript, on the same lines as the source. */
  code: string;
  tree: Program;
  /** The offsets at which a statement ends without its semicolon. */
  missingSemicolons: Set<number>;
  /** The place in the source of a stretch of `code`, cut short at the end of its first line. */
  siteAt(start: number, end: number): Site;
}

type ColumnMap = (line: number, column: number) => number;

/** `new ReadableStream<Uint8Array>(source)` is valid JavaScript too, as two comparisons. */
const MAYBE_TYPE_ARGUMENTS =
  /[\w$]<\s*(?:[A-Z{["'(]|(?:string|number|boolean|bigint|object|symbol|unknown|any|void|never|null|undefined|typeof)\b)[^;]{0,400}?>\s*\(/;

/** Reads JavaScript or TypeScript, telling them apart by the text alone. Throws a SourceError. */
export function parseProgram(source: string): ParsedProgram {
  const asJavaScript = attempt(() => parseJavaScript(source));
  if (!(asJavaScript instanceof SourceError) && !MAYBE_TYPE_ARGUMENTS.test(source)) return asJavaScript;
  const asTypeScript = attempt(() => parseTypeScript(source));
  if (!(asTypeScript instanceof SourceError)) {
    refuseUsedNamespace(source, asTypeScript.code);
    return asTypeScript;
  }
  if (!(asJavaScript instanceof SourceError)) return asJavaScript;
  // The parser that got further was reading the right language.
  const [js, ts] = [asJavaScript.site, asTypeScript.site];
  throw (ts.line - js.line || (ts.column ?? 0) - (js.column ?? 0)) > 0 ? asTypeScript : asJavaScript;
}

function attempt(read: () => ParsedProgram): ParsedProgram | SourceError {
  try {
    return read();
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
}

export function parseTypeScript(source: string): ParsedProgram {
  let stripped;
  try {
    stripped = transform(source, {
      transforms: ["typescript"],
      disableESTransforms: true,
      filePath: "program",
      sourceMapOptions: { compiledFilename: "program" },
    });
  } catch (error) {
    throw toSourceError(error, source, locator(source));
  }
  const map = new TraceMap({ version: 3, names: [], sources: [""], mappings: stripped.sourceMap?.mappings ?? "" });
  return parseJavaScript(stripped.code, (line, column) => {
    const token = traceSegment(map, line - 1, column);
    return token?.[3] === undefined ? column : token[3] + column - token[0];
  });
}

/** The compiler drops a namespace whole, which is right only if it holds nothing but types. */
function refuseUsedNamespace(source: string, stripped: string): void {
  for (const { 0: head, 1: name, index } of source.matchAll(/^(?:export )?namespace (\w+)/gm)) {
    if (!new RegExp(`\\b${name}\\.`).test(stripped) || new RegExp(`(class|function|var) ${name}\\b`).test(stripped))
      continue;
    throw new SourceError(explainNamespace(name), locator(source)(index, index + head.length));
  }
}

export function parseJavaScript(code: string, originalColumn?: ColumnMap): ParsedProgram {
  const siteAt = locator(code, originalColumn);
  const missingSemicolons = new Set<number>();
  try {
    const tree = parse(code, {
      ecmaVersion: "latest",
      sourceType: "module",
      // Documentation often shows the inside of a function.
      allowReturnOutsideFunction: true,
      preserveParens: true,
      onInsertedSemicolon: (offset) => void missingSemicolons.add(offset),
    });
    return { code, tree, missingSemicolons, siteAt };
  } catch (error) {
    throw toSourceError(error, code, siteAt);
  }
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

function toSourceError(error: unknown, code: string, siteAt: ParsedProgram["siteAt"]): SourceError {
  const { message = "", pos = 0 }: { message?: string; pos?: number } = Object(error);
  const bare = message.replace(/^Error transforming program: /, "").replace(/ \(\d+:\d+\)$/, "");
  // An error at the very end belongs to the last line that has anything on it.
  const offset = Math.max(0, Math.min(pos, code.trimEnd().length - 1));
  const word = /^[\w$]*/.exec(code.slice(offset, offset + 80))?.[0] ?? "";
  return new SourceError(explainSyntax(bare, code, pos), siteAt(offset, offset + word.length));
}
