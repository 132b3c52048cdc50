import type { AnyNode } from "acorn";
import type { Rewriter } from "../rewriter";
import { callContext } from "./call-context";
import { ownCallee, receivingName, surroundings } from "./surroundings";
import { passToFacts } from "./syntax";

/** In `const geocode = stage(25)`, the name and the line that tell one stage from another are the caller's. */
export function markAlias(rewriter: Rewriter, node: AnyNode, ancestors: AnyNode[]): void {
  const call = node.type === "AwaitExpression" ? node.argument : node;
  if (call.type !== "CallExpression" && call.type !== "NewExpression") return;
  const { callee } = call;
  const isOwnMethod = callee.type === "MemberExpression" && callee.object.type === "ThisExpression";
  // Any other method is as likely to look a stream up as to make one.
  if ((callee.type !== "Identifier" && !isOwnMethod) || !ownCallee(call)) return;
  const name = ancestors[ancestors.length - 2].type !== "AwaitExpression" && receivingName(ancestors);
  if (!name) return;
  const place = rewriter.place(call.start, call.end, {
    ...callContext(ancestors),
    scope: surroundings(ancestors).scope,
  });
  passToFacts(rewriter, node, "keeps", place, JSON.stringify(name));
}
