import type { AnyNode } from "acorn";
import type { ResultUse, Site } from "../../trace/types";
import { useOfDropped } from "./dropped-calls";
import { calledName, isFunction } from "./syntax";

/** What the code around a call says about it. `ancestors` ends with the call itself. */
export function callContext(ancestors: AnyNode[]): Pick<Site, "resultUse" | "inCatch" | "guarded"> {
  const depth = ancestors.findLastIndex(isFunction);
  const resultUse = resultUseOf(ancestors);
  const inCatch =
    ancestors.slice(depth + 1).some(({ type }) => type === "CatchClause") ||
    (depth > 0 && calledName(ancestors[depth - 1]) === "catch");
  return {
    ...(resultUse && { resultUse }),
    ...(inCatch && { inCatch }),
    ...(isGuarded(ancestors.slice(depth + 1)) && { guarded: true }),
  };
}

function isGuarded(ancestors: AnyNode[]): boolean {
  return ancestors.some((node, depth) => {
    const child = ancestors[depth + 1];
    if (node.type === "TryStatement") return node.handler && node.block === child;
    return node.type === "CallExpression" && node.callee === child && calledName(node) === "catch";
  });
}

function resultUseOf(ancestors: AnyNode[]): ResultUse | undefined {
  const [parent, call] = ancestors.slice(-2);
  const unary = ancestors.findLast((node) => node.type === "UnaryExpression" || isFunction(node));
  if (unary?.type === "UnaryExpression" && unary.operator === "void") return "voided";
  switch (parent.type) {
    case "ExpressionStatement":
      return useOfDropped(ancestors);
    case "ReturnStatement":
    case "ArrowFunctionExpression":
      return "returned";
    case "AwaitExpression":
      return resultUseOf(ancestors.slice(0, -1)) === "returned" ? "returned" : undefined;
    case "LogicalExpression":
      return parent.left === call ? "tested" : undefined;
    case "IfStatement":
    case "ConditionalExpression":
      return parent.test === call ? "tested" : undefined;
    default:
      return undefined;
  }
}
