import type { AnyNode, Function as FunctionNode } from "acorn";
import { fullAncestor } from "acorn-walk";
import { markCall } from "../../instrument/calls";
import { guardFunction, markClass } from "../../instrument/guards";
import { nameAssigned, nameDeclared, nameField, nameProperty, namingCalls } from "../../instrument/names";
import { parseJavaScript, parseTypeScript, type ParsedProgram } from "../../instrument/parse";
import { Rewriter } from "../../instrument/rewriter";
import { SourceError } from "../../instrument/source-error";
import type { Site } from "../../trace/types";
import { isTypeScript } from "./typescript-files";

/** A place is numbered `module id × this + index`. A longer module is most likely a bundle, and is left as it is. */
export const PLACES_PER_MODULE = 2 ** 19;

/** What the observer needs to know about a module that announces its calls. */
export interface ModuleMap {
  id: number;
  file: string;
  places: Site[];
  /** The module as JavaScript, and the stretch of it that each function and class had, by its place. */
  code: string;
  originals: Map<number, [start: number, end: number]>;
  /** Where the parser gave up, which is where Node will unless the module is merely not strict. */
  unparsedAt?: Site;
}

export interface InstrumentedModule {
  /** JavaScript, on the same lines as the source. */
  text: string;
  map: ModuleMap;
  /** True if it imports, exports or awaits at its top level. */
  isModule: boolean;
  /** Why TypeScript could not be made into JavaScript. */
  error?: SyntaxError;
}

class ModuleRewriter extends Rewriter {
  base = 0;

  override place(start: number, end: number, resultUnused?: boolean): number {
    return this.base + super.place(start, end, resultUnused);
  }
}

/** Has one of the program's own modules announce its calls and name its variables, and strips any types. */
export function instrumentModule(source: string, file: string, id: number): InstrumentedModule {
  const map: ModuleMap = { id, file, places: [], code: "", originals: new Map() };
  const untouched = { text: source, map, isModule: false };
  const typeScript = isTypeScript(file);
  if (!typeScript && source.length >= PLACES_PER_MODULE) return untouched;
  const plain = source.replace(/^\uFEFF/, "").replace(/^#!/, "//");
  let program: ParsedProgram;
  try {
    program = typeScript ? parseTypeScript(plain) : parseJavaScript(plain);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    map.unparsedAt = error.site;
    return typeScript
      ? { ...untouched, error: new SyntaxError(`${file}:${error.site.line}: ${error.message}`) }
      : untouched;
  }

  const rewriter = new ModuleRewriter(program);
  rewriter.base = id * PLACES_PER_MODULE;
  let isModule = false;
  fullAncestor(program.tree, (node, _, ancestors) => {
    isModule ||= isModuleSyntax(node, ancestors);
    if (source.length < PLACES_PER_MODULE) instrument(rewriter, node, ancestors);
  });
  Object.assign(map, { places: rewriter.places, code: program.code, originals: rewriter.originals });
  return { text: rewriter.toString(), map, isModule };
}

/** The part of the sandbox's preparation that only watches. A real program gets no guard, and keeps its imports. */
function instrument(rewriter: Rewriter, node: AnyNode, ancestors: AnyNode[]): void {
  switch (node.type) {
    case "CallExpression":
    case "NewExpression":
      markCall(rewriter, node, ancestors);
      break;
    case "AwaitExpression": {
      const place = rewriter.place(node.start, node.end);
      rewriter.pass(node.argument, isTopLevel(ancestors) ? "awaitedAtTopLevel" : "awaited", place);
      break;
    }
    case "ForOfStatement":
      if (node.await && isTopLevel(ancestors)) {
        rewriter.pass(node.right, "awaitedAtTopLevel", rewriter.place(node.start, node.body.start));
      }
      if (node.left.type === "VariableDeclaration") {
        rewriter.wrap(node.body, `{${namingCalls([node.left.declarations[0].id], "name")}0;`, "}");
      }
      break;
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      if (saysStrict(node)) rewriter.insert(node.body.start + 1, '"use strict";');
      guardFunction(rewriter, node, ancestors[ancestors.length - 2]);
      break;
    case "ClassDeclaration":
    case "ClassExpression":
      markClass(rewriter, node);
      break;
    case "VariableDeclarator":
      nameDeclared(rewriter, node);
      break;
    case "AssignmentExpression":
      nameAssigned(rewriter, node);
      break;
    case "PropertyDefinition":
      nameField(rewriter, node);
      break;
    case "ObjectExpression":
      for (const entry of node.properties) if (entry.type === "Property") nameProperty(rewriter, entry);
      break;
    case "ThrowStatement":
      rewriter.pass(node.argument, "thrown", rewriter.place(node.start, node.end));
      break;
  }
  // A statement that now ends in a bracket could run on into the next line.
  const isStatement = /(Statement|VariableDeclaration|PropertyDefinition|ExportDefaultDeclaration)$/.test(node.type);
  if (isStatement && rewriter.program.missingSemicolons.delete(node.end)) rewriter.insert(node.end, ";");
}

function saysStrict({ body }: FunctionNode): boolean {
  return (
    body.type === "BlockStatement" && body.body.some((node) => "directive" in node && node.directive === "use strict")
  );
}

function isModuleSyntax(node: AnyNode, ancestors: AnyNode[]): boolean {
  if (node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await)) return isTopLevel(ancestors);
  return (
    /^(Import|Export\w+)Declaration$/.test(node.type) || (node.type === "MetaProperty" && node.meta.name === "import")
  );
}

function isTopLevel(ancestors: AnyNode[]): boolean {
  return !ancestors.some(({ type }) => type.includes("Function"));
}
