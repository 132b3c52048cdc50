import type { AnyNode, Class, Function as FunctionNode } from "acorn";
import { HOOKS } from "../trace/places";
import { namingCalls } from "./names";
import type { Rewriter } from "./rewriter";

/** Has a function name its parameters and announce that it is entered, and ends its text with its place. */
export function markFunction(rewriter: Rewriter, fn: FunctionNode, ancestors: AnyNode[]): void {
  const { body } = fn;
  const start = startOfText(rewriter, fn, ancestors[ancestors.length - 2]);
  const place = rewriter.place(start, body.start, { reach: [fn.start, fn.end] });
  rewriter.originals[place] = [start, fn.end];
  const entry = `${namingCalls(fn.params, "parameter")}${HOOKS}.enter(${place})`;
  if (body.type !== "BlockStatement") return rewriter.wrap(body, `(${entry},`, `/*@${place}*/)`);
  // A directive such as "use strict" counts only while nothing comes before it.
  const lastDirective = body.body.findLast((statement) => "directive" in statement);
  rewriter.insert(lastDirective?.end ?? body.start + 1, `${entry};`);
  rewriter.insert(body.end - 1, ` /*@${place}*/`);
}

export function markClass(rewriter: Rewriter, { start, end, body }: Class): void {
  const place = rewriter.place(start, body.start);
  rewriter.originals[place] = [start, end];
  rewriter.insert(end - 1, ` /*@${place}*/`);
}

/** A method's text begins with its name. */
function startOfText(rewriter: Rewriter, fn: FunctionNode, parent: AnyNode): number {
  const isMethod =
    parent.type === "MethodDefinition" || (parent.type === "Property" && (parent.method || parent.kind !== "init"));
  if (!isMethod) return fn.start;
  const modifier = "static" in parent && parent.static ? /^static\s*/.exec(rewriter.textOf(parent)) : null;
  return parent.start + (modifier?.[0].length ?? 0);
}
