import type { AnyNode } from "acorn";
import { fullAncestor } from "acorn-walk";
import { announce } from "./announce";
import { factMarker } from "./facts";
import type { Rewriter } from "./rewriter";

const ENDS_IN_SEMICOLON = /(Statement|VariableDeclaration|PropertyDefinition|ExportDefaultDeclaration)$/;

/** The one walk that rewrites a program. `extra` makes the edits that only the sandbox, or only a real program, needs. */
export function rewrite(rewriter: Rewriter, extra: (node: AnyNode, ancestors: AnyNode[]) => void): void {
  const { tree, missingSemicolons } = rewriter.program;
  const markFacts = factMarker(rewriter);
  // The walk reaches a node after its children, which is the order that the rewriter needs.
  fullAncestor(tree, (node, _, ancestors) => {
    announce(rewriter, node, ancestors);
    extra(node, ancestors);
    // A statement that now ends in a bracket could run on into the next line.
    if (ENDS_IN_SEMICOLON.test(node.type) && missingSemicolons.delete(node.end)) rewriter.insert(node.end, ";");
    markFacts(node, ancestors);
  });
}
