import type { AnyNode, CallExpression, NewExpression } from "acorn";
import { APIS } from "../../trace/apis";
import type { Site } from "../../trace/types";
import { withoutParentheses } from "../rewriter";
import { calledName, isFunction, isLoop, lastName } from "./syntax";

type Surroundings = Pick<Site, "reach" | "scope" | "within" | "assignedTo" | "argument" | "argumentMaker">;

/** What the code around a call, a loop or a function calls things. `ancestors` ends with that node. */
export function surroundings(ancestors: AnyNode[]): Surroundings {
  const node = ancestors[ancestors.length - 1];
  const block = ancestors.findLast((each) => isLoop(each) || isFunction(each)) ?? ancestors[1] ?? node;
  const isCall = node.type === "CallExpression" || node.type === "NewExpression";
  const outer = ancestors.findLast(isFunction);
  const names = {
    scope: outer && outer.start + 1,
    within: functionName(ancestors),
    ...(isCall && { assignedTo: receivingName(ancestors), ...argumentNames(node) }),
  };
  const known = Object.entries(names).filter(([, name]) => name);
  // What a loop runs over is made before the loop's work begins.
  const start = node.type === "ForOfStatement" ? node.right.end : node.start;
  return { reach: [start, block.end], ...Object.fromEntries(known) };
}

/** The variable or key that gets the value of the last of `ancestors`, with or without `await`. */
export function receivingName(ancestors: AnyNode[]): string {
  const [parent, child] = ancestors.slice(-2);
  switch (parent.type) {
    case "AwaitExpression":
    case "ParenthesizedExpression":
      return receivingName(ancestors.slice(0, -1));
    case "VariableDeclarator":
      return parent.init === child ? lastName(parent.id) : "";
    case "Property":
    case "PropertyDefinition":
    case "MethodDefinition":
      return parent.value === child && !parent.computed ? lastName(parent.key) : "";
    case "AssignmentExpression":
      // A plain variable that is assigned to may hold many things in turn.
      return parent.right === child && parent.left.type === "MemberExpression" ? lastName(parent.left) : "";
    default:
      return "";
  }
}

/** The nearest function around that has a name. A constructor goes by its class. */
function functionName(ancestors: AnyNode[]): string {
  for (let depth = ancestors.length - 1; depth > 0; depth--) {
    const [parent, node] = [ancestors[depth - 1], ancestors[depth]];
    const isConstructor = parent.type === "MethodDefinition" && parent.kind === "constructor";
    if (isConstructor || !(isFunction(node) || node.type.startsWith("Class"))) continue;
    const name = ("id" in node && lastName(node.id)) || receivingName(ancestors.slice(0, depth + 1));
    if (name) return name;
  }
  return "";
}

function argumentNames({ arguments: [first] }: CallExpression | NewExpression): Surroundings {
  const given = first && withoutParentheses(first);
  const value = given?.type === "AwaitExpression" ? given.argument : given;
  return { argument: lastName(value), argumentMaker: ownCallee(value) };
}

/** The name of the function or class that an expression calls, unless that is the platform's. */
export function ownCallee(node: AnyNode | undefined): string {
  if (node?.type !== "CallExpression" && node?.type !== "NewExpression") return "";
  const name = calledName(node);
  const receiver = node.callee.type === "MemberExpression" ? node.callee.object : undefined;
  if (!receiver) return name === "fetch" || (APIS as string[]).includes(`new ${name}`) ? "" : name;
  return receiver.type === "ThisExpression" || /^[a-z]/.test(lastName(receiver)) ? name : "";
}
