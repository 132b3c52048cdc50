import type { AnyNode } from "acorn";
import { isProvidedIn, isSandboxModule, SANDBOX_GLOBALS } from "../sandbox-names";
import type { Draft } from "./draft";
import { object, quote } from "./helpers";
import { isCall, nameOf, stringOf } from "./syntax";
import { Use } from "./use";

/** Exports of packages that are the platform's own classes, or near enough. */
const SAME_AS = new Map([
  ["NextResponse", "Response"],
  ["NextRequest", "Request"],
]);

/** Gives each module that the sandbox lacks a stand-in, with the exports that the program takes from it. */
export function standInForImports(draft: Draft): void {
  const { snippet, write } = draft;
  const modules = new Map<string, Map<string, Use>>();
  for (const node of snippet.nodes) {
    const specifier = specifierOf(draft, node);
    if (specifier === undefined || isSandboxModule(specifier) || isProvidedIn(snippet.code, specifier)) continue;
    modules.set(specifier, new Map([...(modules.get(specifier) ?? []), ...exportsTakenBy(draft, node)]));
  }
  for (const [specifier, exports] of modules) {
    const valueOf = (name: string, use: Use): string => {
      const global = SAME_AS.get(name) ?? (name === "default" ? use.names[0] : name);
      return SANDBOX_GLOBALS.has(global) ? `globalThis.${global}` : write.value(use);
    };
    const entries = Array.from(exports, ([name, use]): [string, string] => [name, valueOf(name, use)]);
    draft.standIns.push(quote(specifier));
    draft.above.push(`sim.module(${quote(specifier)}, ${new Map(entries).get(WHOLE) ?? object(entries)});`);
  }
}

/** Stands for a CommonJS module that is itself a function. */
const WHOLE = "module.exports";

function specifierOf({ snippet, reach }: Draft, node: AnyNode): string | undefined {
  if (node.type === "ImportDeclaration") return stringOf(node.source);
  if (!reach.nodes.has(node)) return undefined;
  // A program that guards its import is ready for it to fail.
  if (snippet.ancestorsOf(node).some(({ type }) => type === "TryStatement")) return undefined;
  if (node.type === "ImportExpression") return stringOf(node.source);
  const isRequire = isCall(node) && snippet.isFree(node.callee) && nameOf(node.callee) === "require";
  return isRequire ? stringOf(node.arguments[0]) : undefined;
}

function exportsTakenBy({ snippet }: Draft, node: AnyNode): [name: string, use: Use][] {
  const membersOf = (module: Use): [string, Use][] =>
    module.calls.length > 0 ? [[WHOLE, module]] : module.members.map((name) => [name, module.member(name)]);
  if (node.type !== "ImportDeclaration") return membersOf(new Use(snippet, [node]));
  return node.specifiers.flatMap((specifier) => {
    const use = new Use(snippet, [specifier.local]);
    if (specifier.type === "ImportNamespaceSpecifier") return membersOf(use);
    return [[specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : "default", use]];
  });
}
