import type { AnyNode } from "acorn";
import { full, fullAncestor } from "acorn-walk";
import type { ResultUse } from "../../trace/types";
import type { Rewriter } from "../rewriter";
import { calledName, isFunction, lastName, passToFacts, receiverOf } from "./syntax";

const ENDS_LATER = /^(close|pipeTo)$/;
const SINK_METHOD = /^(write|close)$/;
const COLLECTS = /^(push|unshift|add|set)$/;

const resultsByProgram = new WeakMap<AnyNode, Set<string>>();

/** For a call that ends later and whose promise is dropped, what the code after it takes for granted. */
export function useOfDropped(ancestors: AnyNode[]): ResultUse | undefined {
  const [block, statement, call] = ancestors.slice(-3);
  if (!ENDS_LATER.test(calledName(call)) || (block.type !== "BlockStatement" && block.type !== "Program"))
    return undefined;
  const later = block.body.filter(({ start }) => start >= statement.end);
  const waitsAt = later.findIndex((next) => runsAtOnce(next).some(isWait));
  const results = resultsOfSinks(ancestors[0]);
  const beforeAnyWait = waitsAt === -1 ? later : later.slice(0, waitsAt);
  if (beforeAnyWait.some((next) => runsAtOnce(next).some((node) => results.has(lastName(node))))) return "relied-on";
  const owner = ancestors.findLast(isFunction);
  return owner && "async" in owner && owner.async && waitsAt === -1 ? "outlives" : undefined;
}

/** Has a call whose result a write() or close() method drops tell of that result, which may be a promise. */
export function markDroppedInSink(rewriter: Rewriter, call: AnyNode, ancestors: AnyNode[]): void {
  const method = ancestors[ancestors.findLastIndex(isFunction) - 1] as AnyNode | undefined;
  const isInSink =
    (method?.type === "Property" || method?.type === "MethodDefinition") && SINK_METHOD.test(lastName(method.key));
  if (isInSink && ancestors.at(-2)?.type === "ExpressionStatement" && calledName(call) !== "catch")
    passToFacts(rewriter, call, "drops", rewriter.place(call.start, call.end));
}

function isWait(node: AnyNode): boolean {
  return node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await);
}

/** The parts of a statement that are not inside a function of its own. */
function runsAtOnce(statement: AnyNode): AnyNode[] {
  const parts: AnyNode[] = [];
  fullAncestor(statement, (node, _, ancestors) => void (ancestors.some(isFunction) || parts.push(node)));
  return parts;
}

/** The names of what the write() and close() methods of the program change. */
function resultsOfSinks(program: AnyNode): Set<string> {
  let names = resultsByProgram.get(program);
  if (names) return names;
  const found = (names = new Set<string>());
  resultsByProgram.set(program, names);
  full(program, (method) => {
    if ((method.type !== "Property" && method.type !== "MethodDefinition") || !SINK_METHOD.test(lastName(method.key)))
      return;
    full(method.value, (node) => found.add(lastName(changedBy(node))));
  });
  names.delete("");
  return names;
}

function changedBy(node: AnyNode): AnyNode | undefined {
  if (node.type === "AssignmentExpression") return node.left;
  if (node.type === "UpdateExpression") return node.argument;
  return COLLECTS.test(calledName(node)) ? receiverOf(node) : undefined;
}
