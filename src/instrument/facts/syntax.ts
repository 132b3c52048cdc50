import type { AnyNode } from "acorn";
import { HOOKS } from "../../trace/places";
import { withoutParentheses, type Rewriter } from "../rewriter";

export function isFunction({ type }: AnyNode): boolean {
  return type.includes("Function");
}

export function isLoop({ type }: AnyNode): boolean {
  return /^(While|DoWhile|For|ForIn|ForOf)Statement$/.test(type);
}

/** The last name in `rest`, `this.rest` or `this.#rest`; "" for any other expression. */
export function lastName(node: AnyNode | null | undefined): string {
  if (node?.type === "Identifier" || node?.type === "PrivateIdentifier") return node.name;
  return node?.type === "MemberExpression" && !node.computed ? lastName(node.property) : "";
}

/** The name of the function, method or class that an expression calls; "" if it is no call. */
export function calledName(node: AnyNode | null | undefined): string {
  const call = node && withoutParentheses(node);
  if (call?.type === "ChainExpression") return calledName(call.expression);
  return call?.type === "CallExpression" || call?.type === "NewExpression" ? lastName(call.callee) : "";
}

/** What a method is called on, if the expression is a plain call of one. */
export function receiverOf(node: AnyNode): AnyNode | undefined {
  const callee = node.type === "CallExpression" && !node.optional ? node.callee : undefined;
  return callee?.type === "MemberExpression" && !callee.optional ? callee.object : undefined;
}

/** A call of a method of ProgramFacts. The arguments are code. */
export function factCall(method: string, ...args: (string | number | boolean)[]): string {
  return `${HOOKS}.facts.${method}(${args.join(",")})`;
}

/** Sends an expression's value through a method of ProgramFacts. The other arguments are code. */
export function passToFacts(
  rewriter: Rewriter,
  expression: AnyNode,
  method: string,
  ...rest: (string | number | boolean)[]
): void {
  rewriter.wrap(expression, `${HOOKS}.facts.${method}((`, `),${rest.join(",")})`);
}
