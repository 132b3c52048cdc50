import type { AnyNode, ImportDeclaration, Literal } from "acorn";
import { explainImport } from "../runtime/advice";
import { hasModule } from "../runtime/world/modules";
import { PROBE, type Rewriter } from "./rewriter";
import { SourceError } from "./source-error";

/** A program runs as the body of a function, so its exports are dropped and its imports become constants. */
export function rewriteModuleSyntax(rewriter: Rewriter, node: AnyNode): void {
  switch (node.type) {
    case "ImportDeclaration":
      demandModule(rewriter, node, node.source);
      rewriter.prologue.push(importAsConstants(rewriter, node));
      return rewriter.replace(node.start, node.end, ";");
    case "ExportAllDeclaration":
      demandModule(rewriter, node, node.source);
      return rewriter.replace(node.start, node.end, ";");
    case "ExportNamedDeclaration":
      if (node.source) demandModule(rewriter, node, node.source);
      return rewriter.replace(node.start, node.declaration?.start ?? node.end, ";");
    case "ExportDefaultDeclaration": {
      const { declaration } = node;
      const declaresName = declaration.type.endsWith("Declaration") && "id" in declaration && declaration.id;
      rewriter.replace(node.start, declaration.start, declaresName ? ";" : ";0,");
      return rewriter.insert(node.end, ";");
    }
    case "ImportExpression":
      rewriter.pass(node.source, "at", rewriter.place(node.start, node.end));
      return rewriter.replace(node.start, node.start + "import".length, `${PROBE}.import`);
    case "MetaProperty":
      if (node.meta.name === "import") rewriter.replace(node.start, node.end, `${PROBE}.meta`);
  }
}

function demandModule(rewriter: Rewriter, statement: AnyNode, source: Literal): void {
  const specifier = String(source.value);
  if (hasModule(specifier)) return;
  throw new SourceError(explainImport(specifier), rewriter.program.siteAt(statement.start, statement.end));
}

function importAsConstants(rewriter: Rewriter, { source, specifiers }: ImportDeclaration): string {
  return specifiers
    .map((specifier) => {
      const imported = specifier.type === "ImportSpecifier" ? specifier.imported : undefined;
      const name = imported && (imported.type === "Identifier" ? imported.name : imported.value);
      const args = [source.value, name ?? null, rewriter.place(specifier.start, specifier.end)];
      return `const ${specifier.local.name}=${PROBE}.imported(...${JSON.stringify(args)});`;
    })
    .join("");
}
