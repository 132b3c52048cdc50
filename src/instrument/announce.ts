import type { AnyNode, ForOfStatement, TryStatement } from "acorn";
import { HOOKS } from "../trace/places";
import { markCall } from "./calls";
import { surroundings } from "./facts/surroundings";
import { callContext } from "./facts/call-context";
import { factCall } from "./facts/syntax";
import { markClass, markFunction } from "./functions";
import { nameAssigned, nameDeclared, nameField, nameProperty, namingCalls } from "./names";
import type { Rewriter } from "./rewriter";

/**
 * Has one node of the tree announce its place and its names. This is the whole of what the sandbox, `--live` and the
 * Vite plugin share, so a fact that is added here reaches all three. Call it after the node's children.
 */
export function announce(rewriter: Rewriter, node: AnyNode, ancestors: AnyNode[]): void {
  switch (node.type) {
    case "CallExpression":
    case "NewExpression":
      return markCall(rewriter, node, ancestors);
    case "AwaitExpression": {
      const place = rewriter.place(node.start, node.end);
      rewriter.pass(node.argument, "awaited", place);
      if (isTopLevel(ancestors)) rewriter.pass(node.argument, "waitAtTopLevel", place);
      return;
    }
    case "YieldExpression":
      if (!node.delegate || !node.argument) return;
      return rewriter.pass(node.argument, "pinned", rewriter.place(node.start, node.end, surroundings(ancestors)));
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return markFunction(rewriter, node, ancestors);
    case "ClassDeclaration":
    case "ClassExpression":
      return markClass(rewriter, node);
    case "ForOfStatement":
      return markForOf(rewriter, node, ancestors);
    case "VariableDeclarator":
      return nameDeclared(rewriter, node);
    case "AssignmentExpression":
      return nameAssigned(rewriter, node);
    case "PropertyDefinition":
      return nameField(rewriter, node);
    case "ObjectExpression":
      for (const entry of node.properties) if (entry.type === "Property") nameProperty(rewriter, entry);
      return;
    case "TryStatement":
      return watchCatch(rewriter, node);
    case "ThrowStatement":
      return rewriter.pass(node.argument, "thrown", rewriter.place(node.start, node.end));
  }
}

export function isTopLevel(ancestors: AnyNode[]): boolean {
  return !ancestors.some(({ type }) => type.includes("Function"));
}

function markForOf(rewriter: Rewriter, loop: ForOfStatement, ancestors: AnyNode[]): void {
  const bindings = loop.left.type === "VariableDeclaration" ? loop.left.declarations.map(({ id }) => id) : [loop.left];
  const naming = `${namingCalls(bindings, "name")}0;`;
  if (!loop.await) return rewriter.wrap(loop.body, `{${naming}`, "}");
  // The loop calls next() or return() after each turn, and those calls belong to its head.
  const place = rewriter.place(loop.start, loop.body.start, { ...surroundings(ancestors), ...callContext(ancestors) });
  const method = isTopLevel(ancestors) ? "atTopLevel" : "at";
  rewriter.pass(loop.right, "asyncIterable", quoted(rewriter, loop.right));
  rewriter.pass(loop.right, method, place);
  rewriter.wrap(loop.body, `{${naming}try{`, `}finally{${HOOKS}.${method}(0,${place})}}`);
}

/** An inner `try` sees the error, so that it does not matter how the program's own `catch` binds it. */
function watchCatch(rewriter: Rewriter, { block, handler }: TryStatement): void {
  if (!handler) return;
  const seen = factCall("catches", `${HOOKS}.caught(error)`, rewriter.place(handler.start, handler.body.start));
  rewriter.wrap(block, "{try", `catch(error){throw ${seen}}}`);
}

/** An expression as an error message would quote it. */
function quoted(rewriter: Rewriter, expression: AnyNode): string {
  const text = rewriter.textOf(expression);
  return text.length > 60 || text.includes("\n") ? "The value" : text;
}
