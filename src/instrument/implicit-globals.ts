import type { AnyNode, Program } from "acorn";
import { boundNames } from "./names";
import { HOOKS } from "../trace/places";
import { withoutParentheses, type Rewriter } from "./rewriter";

/** Whether a program says that it is a module or strict, and so cannot set a variable that it never declared. */
export function isStrict({ body }: Program): boolean {
  return body.some(
    (node) => /^(Import|Export)/.test(node.type) || ("directive" in node && node.directive === "use strict"),
  );
}

/** Finds what documentation takes for granted: variables that are set without being declared, and require(). */
export class ImplicitGlobals {
  readonly #declared = new Set<string>();
  readonly #assigned = new Set<string>();
  readonly #requires: AnyNode[] = [];

  see(node: AnyNode): void {
    for (const name of declaredBy(node).flatMap(boundNames)) this.#declared.add(name);
    if (node.type === "AssignmentExpression" && node.operator === "=") this.#assign(node.left);
    else if (node.type === "ForOfStatement" || node.type === "ForInStatement") this.#assign(node.left);
    else if (node.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "require") {
      this.#requires.push(node.callee);
    }
  }

  /** Call it once every node has been seen. */
  allow(rewriter: Rewriter): void {
    if (!this.#declared.has("require")) {
      for (const { start, end } of this.#requires) rewriter.replace(start, end, `${HOOKS}.require`);
    }
    const undeclared = [...this.#assigned].filter((name) => !this.#declared.has(name));
    if (undeclared.length === 0 || isStrict(rewriter.program.tree)) return;
    rewriter.prologue.push(`${HOOKS}.declare(${JSON.stringify(undeclared)});`);
  }

  #assign(target: AnyNode): void {
    for (const name of boundNames(withoutParentheses(target))) this.#assigned.add(name);
  }
}

function declaredBy(node: AnyNode): (AnyNode | null | undefined)[] {
  switch (node.type) {
    case "VariableDeclarator":
    case "ClassDeclaration":
    case "ClassExpression":
      return [node.id];
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return [node.id, ...node.params];
    case "CatchClause":
      return [node.param];
    case "ImportDeclaration":
      return node.specifiers.map(({ local }) => local);
    default:
      return [];
  }
}
