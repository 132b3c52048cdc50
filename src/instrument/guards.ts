import type { AnyNode } from "acorn";
import { HOOKS } from "../trace/places";
import type { Rewriter } from "./rewriter";
import { SourceError } from "./source-error";

export { placeInText } from "../trace/places";

const NO_USING =
  "This version of JavaScript has no `using`. Write try and finally instead, or use a newer browser or Node 24.";

/** What only the sandbox adds to a node: checks of its limits, and what its stand-ins need. */
export function guard(rewriter: Rewriter, node: AnyNode): void {
  switch (node.type) {
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
      return rewriter.wrap(node.body, `{${HOOKS}.loop(${rewriter.place(node.start, node.body.start)});`, "}");
    case "AssignmentExpression":
      // A setter can print, as an element's does.
      if (node.left.type === "MemberExpression") rewriter.pass(node.right, "at", rewriter.place(node.start, node.end));
      return;
    case "VariableDeclaration":
      if (node.kind.endsWith("using") && !("DisposableStack" in globalThis)) {
        throw new SourceError(NO_USING, rewriter.program.siteAt(node.start, node.end));
      }
  }
}
