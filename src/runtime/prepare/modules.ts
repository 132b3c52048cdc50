import type { AnyNode } from "acorn";
import { explainImport } from "../advice";
import { PROBE, type Rewriter } from "./rewriter";
import { SourceError } from "./source-error";

/** A program runs as the body of a function, so its exports are dropped and its imports refused. */
export function rewriteModuleSyntax(rewriter: Rewriter, node: AnyNode): void {
  switch (node.type) {
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
      if (node.source) {
        throw new SourceError(explainImport(String(node.source.value)), rewriter.program.siteAt(node.start, node.end));
      }
      if (node.type === "ExportNamedDeclaration")
        rewriter.replace(node.start, node.declaration?.start ?? node.end, ";");
      break;
    case "ExportDefaultDeclaration": {
      const { declaration } = node;
      const declaresName = declaration.type.endsWith("Declaration") && "id" in declaration && declaration.id;
      rewriter.replace(node.start, declaration.start, declaresName ? ";" : ";0,");
      rewriter.insert(node.end, ";");
      break;
    }
    case "ImportExpression":
      rewriter.replace(node.start, node.start + "import".length, `${PROBE}.import`);
      break;
    case "MetaProperty":
      if (node.meta.name === "import") rewriter.replace(node.start, node.end, `${PROBE}.meta`);
      break;
  }
}
