import type { AnyNode } from "acorn";
import type { Rewriter } from "../rewriter";
import { markAlias } from "./aliases";
import { markBuffer, markChange, markWrite } from "./buffers";
import { CarriedVariables } from "./carried-variables";
import { markDroppedInSink } from "./dropped-calls";
import { markExit } from "./exits";
import { calledName, passToFacts } from "./syntax";

const FOLLOWED_CLASSES = /^(TextDecoder|AbortController)$/;

/** Returns a function that has one node of the tree tell ProgramFacts what it does. Call that after all other edits. */
export function factMarker(rewriter: Rewriter): (node: AnyNode, ancestors: AnyNode[]) => void {
  const carried = new CarriedVariables(rewriter);
  return (node, ancestors) => {
    const parent = ancestors[ancestors.length - 2];
    switch (node.type) {
      case "ReturnStatement":
      case "ThrowStatement":
      case "ContinueStatement":
        markExit(rewriter, node, ancestors);
        break;
      case "CallExpression":
        markWrite(rewriter, node, parent);
        markDroppedInSink(rewriter, node, ancestors);
        break;
      case "AssignmentExpression":
        markChange(rewriter, node, parent);
        break;
      case "MemberExpression":
        markBuffer(rewriter, node, ancestors);
        break;
      case "NewExpression":
        if (FOLLOWED_CLASSES.test(calledName(node)) && /^(VariableDeclarator|AssignmentExpression)$/.test(parent.type))
          passToFacts(rewriter, node, "made", rewriter.place(node.start, node.end));
    }
    markAlias(rewriter, node, ancestors);
    carried.mark(node);
  };
}
