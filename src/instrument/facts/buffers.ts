import type { AnyNode, AssignmentExpression, CallExpression, MemberExpression } from "acorn";
import { simple } from "acorn-walk";
import type { Rewriter } from "../rewriter";
import { calledName, isFunction, lastName, passToFacts, receiverOf } from "./syntax";

const WRITES_TO_RECEIVER = /^(set|fill|copyWithin|set(Big)?(Uint|Int|Float)\d+)$/;
const WRITES_TO_LAST_ARGUMENT = /^(encodeInto|getRandomValues)$/;
const TAKES_DATA = /^(enqueue|write|decode|send|digest|Response|Blob|File)$/;
const MAKES_VIEW = /^(DataView|\w+Array|from)$/;

const chunkNames = new WeakMap<AnyNode, Set<string>>();

/** Has a call that may write to a view tell which. `parent` is the statement or function whose whole value it is. */
export function markWrite(rewriter: Rewriter, call: CallExpression, parent: AnyNode): void {
  const name = calledName(call);
  const view = WRITES_TO_RECEIVER.test(name)
    ? receiverOf(call)
    : WRITES_TO_LAST_ARGUMENT.test(name) && call.arguments.at(-1);
  const standsAlone = parent.type === "ExpressionStatement" || parent.type === "VariableDeclarator";
  if (view && view.type === "Identifier" && standsAlone)
    passToFacts(rewriter, call, "wrote", view.name, rewriter.place(call.start, call.end));
}

/** Has an assignment to part of a variable tell of it, if the program anywhere hands that variable to a stream. */
export function markChange(rewriter: Rewriter, assignment: AssignmentExpression, parent: AnyNode): void {
  const { left } = assignment;
  if (left.type !== "MemberExpression" || left.object.type !== "Identifier" || parent.type !== "ExpressionStatement")
    return;
  if (chunkNamesOf(rewriter.program.tree).has(left.object.name))
    passToFacts(rewriter, assignment, "wrote", left.object.name, rewriter.place(assignment.start, assignment.end));
}

function chunkNamesOf(program: AnyNode): Set<string> {
  const known = chunkNames.get(program);
  if (known) return known;
  const names = new Set<string>();
  simple(program, {
    CallExpression(call) {
      const [chunk] = call.arguments;
      if (chunk?.type === "Identifier" && /^(enqueue|write)$/.test(calledName(call))) names.add(chunk.name);
    },
  });
  chunkNames.set(program, names);
  return names;
}

/** Has `view.buffer` tell of its view, where the whole buffer is taken for the data. */
export function markBuffer(rewriter: Rewriter, member: MemberExpression, ancestors: AnyNode[]): void {
  const { object } = member;
  if (lastName(member) !== "buffer" || object.type === "Super" || rewriter.textOf(member).includes("?.")) return;
  const [grandparent, parent] = ancestors.slice(-3);
  const call = parent.type === "ArrayExpression" ? grandparent : parent;
  const args: AnyNode[] = call.type === "CallExpression" || call.type === "NewExpression" ? call.arguments : [];
  const asData = TAKES_DATA.test(calledName(call)) && (args[0] === member || args[0] === parent);
  const asView = MAKES_VIEW.test(calledName(parent)) && args.length === 1;
  if (asData || asView || (isKept(parent, member) && !mentionsOffset(rewriter, ancestors)))
    passToFacts(rewriter, object, "unwraps", rewriter.place(member.start, member.end), asData);
}

/** Whether the buffer goes on to other code, which may or may not know of the view's offset. */
function isKept(parent: AnyNode, member: AnyNode): boolean {
  if (parent.type === "CallExpression")
    return parent.callee !== member && !/^(log|info|debug)$/.test(calledName(parent));
  return parent.type === "ReturnStatement" || parent.type === "VariableDeclarator";
}

function mentionsOffset(rewriter: Rewriter, ancestors: AnyNode[]): boolean {
  return rewriter.textOf(ancestors.findLast(isFunction) ?? ancestors[0]).includes("byteOffset");
}
