import type { AnyNode, CallExpression, NewExpression } from "acorn";
import { HOOKS } from "../trace/places";
import { callContext } from "./facts/call-context";
import { surroundings } from "./facts/surroundings";
import { withoutParentheses, type Rewriter } from "./rewriter";

/** Built-ins that can hang or exhaust memory within one call, where no guard runs. */
const UNGUARDED =
  /^(eval|Function|test|exec|match|matchAll|replace|replaceAll|search|split|fill|repeat|from|join|sort|stringify)$/;

const TIMER = /^(setTimeout|setInterval|queueMicrotask)$/;
const PROMISE_METHOD = /^(then|catch|finally)$/;

/** Has a call announce its place once its arguments, and so every call among them, have been evaluated. */
export function markCall(rewriter: Rewriter, call: CallExpression | NewExpression, ancestors: AnyNode[]): void {
  const callee = withoutParentheses(call.callee);
  const named = callee.type === "MemberExpression" ? callee.property : callee;
  const start = call.type === "NewExpression" ? call.start : named.start;
  const place = rewriter.place(start, call.end, {
    ...(isResultUnused(ancestors) && { resultUnused: true }),
    ...callContext(ancestors),
    ...surroundings(ancestors),
  });
  const name = named.type === "Identifier" ? named.name : "";
  const method = UNGUARDED.test(name) ? "atUnguarded" : "at";
  if (callee.type === "MemberExpression" || TIMER.test(name)) markCallsBack(rewriter, name, call.arguments, place);

  const last = call.arguments.at(-1);
  if (last) return rewriter.pass(last.type === "SpreadElement" ? last.argument : last, method, place);
  const noArguments = `...${HOOKS}.${method}(${HOOKS}.none,${place})`;
  if (call.end === call.callee.end) rewriter.insert(call.end, `(${noArguments})`);
  else rewriter.insert(call.end - 1, noArguments);
}

/** Follows what a built-in will do later with its arguments, where no call of the program's shows it. */
function markCallsBack(rewriter: Rewriter, method: string, args: AnyNode[], place: number): void {
  if (args.length === 0 || args.some(({ type }) => type === "SpreadElement")) return;
  if (method === "fromAsync") rewriter.pass(args[0], "pinned", place);
  const handlers = PROMISE_METHOD.test(method) ? 2 : TIMER.test(method) ? 1 : 0;
  args.slice(0, handlers).forEach((handler, index) => {
    if (method === "catch" || index === 1) rewriter.pass(handler, "onRejected", place);
    else if (!handler.type.includes("Function")) rewriter.pass(handler, "onSettled", place);
  });
}

/** `ancestors` ends with the expression itself. */
function isResultUnused(ancestors: AnyNode[]): boolean {
  let handled = false;
  for (let depth = ancestors.length - 2; depth >= 0; depth--) {
    const [parent, child] = [ancestors[depth], ancestors[depth + 1]];
    switch (parent.type) {
      case "ExpressionStatement":
        return !handled;
      case "MemberExpression":
        // Nothing waits on `cancel().catch(ignore);`, nor on `void read().then(print)`, though something hears of them.
        if (parent.object !== child || parent.property.type !== "Identifier") return false;
        if (!PROMISE_METHOD.test(parent.property.name)) return false;
        handled ||= parent.property.name === "then";
        depth--;
        break;
      case "UnaryExpression":
        return parent.operator === "void";
      case "SequenceExpression":
        if (parent.expressions.at(-1) !== child) return !handled;
        break;
      case "LogicalExpression":
        if (parent.left === child) return false;
        break;
      case "ConditionalExpression":
        if (parent.test === child) return false;
        break;
      case "ChainExpression":
      case "ParenthesizedExpression":
        break;
      default:
        return false;
    }
  }
  return false;
}
