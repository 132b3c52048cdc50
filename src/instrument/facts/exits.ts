import type { AnyNode, ContinueStatement, ReturnStatement, ThrowStatement, VariableDeclarator } from "acorn";
import { boundNames } from "../names";
import { withoutParentheses, type Rewriter } from "../rewriter";
import { calledName, factCall, isFunction, isLoop, receiverOf } from "./syntax";

type Exit = ReturnStatement | ThrowStatement | ContinueStatement;

/** Has a statement tell which responses and readers it leaves behind, or hands to its caller. */
export function markExit(rewriter: Rewriter, exit: Exit, ancestors: AnyNode[]): void {
  const names = variablesLeft(exit, ancestors);
  if (names.length === 0) return;
  const place = rewriter.place(exit.start, exit.end);
  const returned = exit.type === "ReturnStatement" ? exit.argument : undefined;
  const calls = names.map((name) => factCall("leaves", name, place, handsOn(returned, name)));
  rewriter.wrap(exit, `{${calls.join(";")};`, "}");
}

/** Those that may hold a response or a reader, and that are sure to have been initialised. */
function variablesLeft(exit: Exit, ancestors: AnyNode[]): string[] {
  const left: string[] = [];
  const hidden = new Set<string>();
  for (let depth = ancestors.length - 2; depth >= 0; depth--) {
    const scope = ancestors[depth];
    if (scope.type === "SwitchStatement" || (exit.type === "ContinueStatement" && isLoop(scope))) break;
    if (isFunction(scope)) {
      const isHandler = "params" in scope && calledName(ancestors[depth - 1]) === "then";
      return isHandler ? [...left, ...boundNames(scope.params[0]).filter((name) => !hidden.has(name))] : left;
    }
    if (scope.type !== "BlockStatement") continue;
    for (const statement of scope.body) {
      if (statement.type === "ClassDeclaration") hidden.add(statement.id.name);
      for (const declarator of statement.type === "VariableDeclaration" ? statement.declarations : []) {
        const names = boundNames(declarator.id).filter((name) => !hidden.has(name));
        if (statement.end <= exit.start && mayHoldBody(declarator)) left.push(...names);
        for (const name of names) hidden.add(name);
      }
    }
  }
  return left;
}

function mayHoldBody({ id, init }: VariableDeclarator): boolean {
  if (id.type !== "Identifier" || !init) return false;
  return withoutParentheses(init).type === "AwaitExpression" || /^(getReader|clone)$/.test(calledName(init));
}

/** Whether a returned value is the variable, its body, or something made of those. */
function handsOn(value: AnyNode | null | undefined, name: string): boolean {
  switch (value?.type) {
    case "Identifier":
      return value.name === name;
    case "MemberExpression":
      return value.property.type === "Identifier" && value.property.name === "body" && handsOn(value.object, name);
    case "NewExpression":
      return handsOn(value.arguments[0], name);
    case "CallExpression":
      return /^(pipeThrough|getReader|textStream)$/.test(calledName(value)) && handsOn(receiverOf(value), name);
    case "ObjectExpression":
      return value.properties.some((entry) => entry.type === "Property" && handsOn(entry.value, name));
    default:
      return false;
  }
}
