import type { AnyNode, ExportNamedDeclaration, Identifier, ImportDeclaration, Literal } from "acorn";
import { HOOKS } from "../trace/places";
import { boundNames } from "./names";
import type { Rewriter } from "./rewriter";
import { isProvidedIn } from "./sandbox-names";
import { SourceError } from "./source-error";

/** Why the sandbox cannot import a module, or undefined if it can. */
export type RefuseImport = (specifier: string) => string | undefined;

const DEFAULT_EXPORT = `${HOOKS}_default`;

/** A program runs as the body of a function, so its imports become constants and its exports are handed to the hooks. */
export function rewriteModuleSyntax(rewriter: Rewriter, node: AnyNode, refuseImport?: RefuseImport): void {
  const refusal = isImporting(node) && refuseImport?.(String(node.source.value));
  if (refusal) throw new SourceError(refusal, rewriter.program.siteAt(node.start, node.end));
  const announceExport = (name: string, variable: string): void =>
    void rewriter.prologue.push(`${HOOKS}.exported(${JSON.stringify(name)},()=>${variable});`);

  switch (node.type) {
    case "ImportDeclaration":
      // A stand-in is there only once its sim.module() has run, so the import of one keeps its place.
      if (isProvidedIn(rewriter.program.code, String(node.source.value))) {
        return rewriter.replace(node.start, node.end, `;${importAsConstants(rewriter, node)}`);
      }
      rewriter.prologue.push(importAsConstants(rewriter, node));
      return rewriter.replace(node.start, node.end, ";");
    case "ExportAllDeclaration":
      return rewriter.replace(node.start, node.end, ";");
    case "ExportNamedDeclaration":
      for (const [name, variable] of exportsOf(node)) announceExport(name, variable);
      return rewriter.replace(node.start, node.declaration?.start ?? node.end, ";");
    case "ExportDefaultDeclaration": {
      const { declaration } = node;
      const id = declaration.type.endsWith("Declaration") && "id" in declaration ? declaration.id : undefined;
      announceExport("default", id?.name ?? DEFAULT_EXPORT);
      // The property gives a function with no name the name "default", as a module would.
      rewriter.replace(node.start, declaration.start, id ? ";" : `;const ${DEFAULT_EXPORT}={default:`);
      if (!id) rewriter.insert(node.end - Number(rewriter.textOf(node).endsWith(";")), "}.default");
      return rewriter.insert(node.end, ";");
    }
    case "ImportExpression":
      rewriter.pass(node.source, "at", rewriter.place(node.start, node.end));
      return rewriter.replace(node.start, node.start + "import".length, `${HOOKS}.import`);
    case "MetaProperty":
      if (node.meta.name === "import") rewriter.replace(node.start, node.end, `${HOOKS}.meta`);
  }
}

function isImporting(node: AnyNode): node is AnyNode & { source: Literal } {
  return node.type.endsWith("Declaration") && "source" in node && node.source != null;
}

function exportsOf({ declaration, specifiers, source }: ExportNamedDeclaration): [name: string, variable: string][] {
  if (source) return [];
  if (!declaration) return specifiers.map(({ exported, local }) => [nameOf(exported), nameOf(local)]);
  const declared = declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
  return declared.flatMap(({ id }) => boundNames(id)).map((name) => [name, name]);
}

function importAsConstants(rewriter: Rewriter, { source, specifiers }: ImportDeclaration): string {
  return specifiers
    .map((specifier) => {
      const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : null;
      const name = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : whole;
      const args = [source.value, name, rewriter.place(specifier.start, specifier.end)];
      return `const ${specifier.local.name}=${HOOKS}.imported(...${JSON.stringify(args)});`;
    })
    .join("");
}

function nameOf(name: Identifier | Literal): string {
  return name.type === "Identifier" ? name.name : String(name.value);
}
