import remapping from "@jridgewell/remapping";
import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap, type EncodedSourceMap } from "@jridgewell/trace-mapping";
import type { AnyNode, CallExpression } from "acorn";
import { transform } from "sucrase";
import { BODY_CONSUMERS } from "../trace/apis";
import { HOOKS, PLACES_PER_MODULE, type ModuleMap } from "../trace/places";
import type { Site } from "../trace/types";
import { isTopLevel } from "./announce";
import { parseJavaScript, parseTypeScript, type ParsedProgram } from "./parse";
import { rewrite } from "./rewrite";
import { Rewriter, withoutParentheses } from "./rewriter";
import { SourceError } from "./source-error";
import { sourceMapOf } from "./source-map";
import { stripTypes } from "./strip-types";

export interface RealModule {
  id: number;
  file: string;
  source: string;
  typeScript?: boolean;
  /** True keeps the side effects of an import that is only used for types, as Node does. */
  keepImports?: boolean;
  /** Leads from `source` to the file, if a compiler has been at work already. */
  sourceMap?: EncodedSourceMap;
  /** True where stacks do not go through source maps, as in a browser. */
  hasUnmappedStacks?: boolean;
}

export interface InstrumentedModule {
  /** JavaScript, on the same lines as the source. */
  text: string;
  map: ModuleMap;
  /** True if it imports, exports or awaits at its top level. */
  isModule: boolean;
  /** Why TypeScript could not be made into JavaScript. */
  error?: SyntaxError;
  /** Leads from `text` to `map.code`. */
  ownSourceMap?(): EncodedSourceMap;
}

const BODY_CALLS: readonly string[] = [...BODY_CONSUMERS, "clone"];
const IMPORTED_FROM = /\bfrom\s*((["'])[^"'\n]+\2(?:\s*with\s*\{[^}\n]*\})?)/g;

/** Has one of a real program's own modules announce its calls and name its variables, and strips any types. */
export function instrumentModule(given: RealModule): InstrumentedModule {
  const { id, file, source, typeScript, keepImports, sourceMap } = given;
  const map: ModuleMap = { id, file, places: [], code: "", originals: {} };
  const untouched = { text: source, map, isModule: false };
  // A module this long is most likely a bundle.
  const isTooLong = source.length >= PLACES_PER_MODULE;
  if (isTooLong && !typeScript) return untouched;
  const plain = source.replace(/^\uFEFF/, "").replace(/^#!/, "//");
  let program: ParsedProgram;
  try {
    program = typeScript
      ? parseTypeScript(keepImports ? keepingImports(plain) : plain, stripTypes)
      : parseJavaScript(plain);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    map.unparsedAt = error.site;
    return {
      ...untouched,
      ...(typeScript && { error: new SyntaxError(`${file}:${error.site.line}: ${error.message}`) }),
    };
  }

  const rewriter = new Rewriter(program, id * PLACES_PER_MODULE);
  let isModule = false;
  rewrite(rewriter, (node, ancestors) => {
    isModule ||= isModuleSyntax(node, ancestors);
    if (node.type === "CallExpression") markReceiver(rewriter, node);
  });
  if (isTooLong) return { text: program.code, map, isModule };
  Object.assign(map, { places: rewriter.places, code: program.code, originals: rewriter.originals });
  if (sourceMap) leadBackToFile(map, new TraceMap(sourceMap), given.hasUnmappedStacks);
  return {
    text: rewriter.toString(),
    map,
    isModule,
    ownSourceMap: () => sourceMapOf(rewriter.pieces(), program.code, file),
  };
}

/** One source map from the instrumented text to the file, through the map that the module came with. */
export function joinSourceMaps(own: EncodedSourceMap, earlier: EncodedSourceMap): string {
  return remapping([own, earlier], () => null).toString();
}

/** Stripping types drops an import that nothing uses, but Node runs that module. So it is imported once more, bare. */
function keepingImports(source: string): string {
  const linesOf = (keepUnusedImports: boolean): string[] =>
    transform(source, { transforms: ["typescript"], disableESTransforms: true, keepUnusedImports }).code.split("\n");
  try {
    const [kept, stripped] = [linesOf(true), linesOf(false)];
    const keep = (line: string, index: number): string =>
      line.replace(IMPORTED_FROM, (from, module: string) =>
        kept[index].includes(module) && !stripped[index].includes(module) ? `${from};import ${module}` : from,
      );
    return source.split("\n").map(keep).join("\n");
  } catch {
    // The parser says what is wrong.
    return source;
  }
}

/** A library may have a Request or Response of its own, so the hooks are shown what `text()` and the like are called on. */
function markReceiver(rewriter: Rewriter, call: CallExpression): void {
  const { callee } = call;
  if (callee.type !== "MemberExpression" || callee.computed || call.arguments.length > 0) return;
  const api = callee.property.type === "Identifier" ? callee.property.name : "";
  if (!BODY_CALLS.includes(api)) return;
  const { object, property } = callee;
  const place = rewriter.place(property.start, call.end);
  // A variable is left as it is written, since "response.json is not a function" quotes it. It is shown from
  // within the empty list that markCall() spreads as the arguments.
  if (object.type === "Identifier")
    rewriter.insert(call.end - 1, `&&(${HOOKS}.receiver(${object.name},"${api}",${place}),[])`);
  else if (object.type !== "Super" && !hasOptionalLink(object)) rewriter.pass(object, "receiver", api, place);
}

/** Brackets round part of an optional chain would stop it from skipping the rest. */
function hasOptionalLink(node: AnyNode): boolean {
  if (node.type === "MemberExpression") return node.optional || hasOptionalLink(node.object);
  return node.type === "CallExpression" && (node.optional || hasOptionalLink(withoutParentheses(node.callee)));
}

function isModuleSyntax(node: AnyNode, ancestors: AnyNode[]): boolean {
  if (node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await)) return isTopLevel(ancestors);
  if (node.type === "MetaProperty") return node.meta.name === "import";
  return /^(Import|Export\w+)Declaration$/.test(node.type);
}

function leadBackToFile(map: ModuleMap, sourceMap: TraceMap, withLines?: boolean): void {
  const original = (line: number, column: number): { line: number | null; column: number | null } => {
    const found = originalPositionFor(sourceMap, { line, column });
    return found.line === null ? originalPositionFor(sourceMap, { line, column, bias: LEAST_UPPER_BOUND }) : found;
  };
  map.places = map.places.map((site): Site => {
    if (site.line === 0) return site;
    const { column = 0, endColumn = 0 } = site;
    const start = original(site.line, column);
    const from = start.column ?? 0;
    return { ...site, line: start.line ?? 0, column: from, endColumn: from + endColumn - column };
  });
  if (!withLines) return;
  map.lines = map.code.split("\n").map((text, index) => original(index + 1, Math.max(0, text.search(/\S/))).line ?? 0);
}
