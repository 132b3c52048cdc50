import type { AnyNode, CallExpression, NewExpression } from "acorn";
import { PROBE, withoutParentheses, type Rewriter } from "./rewriter";

/** Built-ins that can hang or exhaust memory within one call, where no guard runs. */
const UNGUARDED =
  /^(eval|Function|test|exec|match|matchAll|replace|replaceAll|search|split|fill|repeat|from|join|sort|stringify)$/;

/** Has a call announce its place once its arguments, and so every call among them, have been evaluated. */
export function markCall(rewriter: Rewriter, call: CallExpression | NewExpression, ancestors: AnyNode[]): void {
  const callee = withoutParentheses(call.callee);
  const named = callee.type === "MemberExpression" ? callee.property : callee;
  const start = call.type === "NewExpression" ? call.start : named.start;
  const place = rewriter.place(start, call.end, isResultUnused(ancestors));
  const method = named.type === "Identifier" && UNGUARDED.test(named.name) ? "atUnguarded" : "at";

  const last = call.arguments.at(-1);
  if (last) return rewriter.pass(last.type === "SpreadElement" ? last.argument : last, method, place);
  const noArguments = `...${PROBE}.${method}(${PROBE}.none,${place})`;
  if (call.end === call.callee.end) rewriter.insert(call.end, `(${noArguments})`);
  else rewriter.insert(call.end - 1, noArguments);
}

/** `ancestors` ends with the expression itself. */
function isResultUnused(ancestors: AnyNode[]): boolean {
  for (let depth = ancestors.length - 2; depth >= 0; depth--) {
    const [parent, child] = [ancestors[depth], ancestors[depth + 1]];
    switch (parent.type) {
      case "ExpressionStatement":
        return true;
      case "UnaryExpression":
        return parent.operator === "void";
      case "SequenceExpression":
        if (parent.expressions.at(-1) !== child) return true;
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
