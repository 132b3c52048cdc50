import type {
  AnyNode,
  Class,
  DoWhileStatement,
  ForInStatement,
  ForOfStatement,
  ForStatement,
  Function as FunctionNode,
  TryStatement,
  WhileStatement,
} from "acorn";
import { namingCalls } from "./names";
import { PROBE, type Rewriter } from "./rewriter";

type Loop = WhileStatement | DoWhileStatement | ForStatement | ForInStatement | ForOfStatement;

/** A prepared function or class ends with a comment that holds its place. */
export function placeInText(text: string): number {
  return Number(/\/\*@(\d+)\*\/[})]$/.exec(text.slice(-20))?.[1] ?? 0);
}

export function guardFunction(rewriter: Rewriter, fn: FunctionNode, parent: AnyNode): void {
  const { body } = fn;
  const start = startOfText(rewriter, fn, parent);
  const place = rewriter.place(start, body.start);
  rewriter.originals.set(place, [start, fn.end]);
  const entry = `${namingCalls(fn.params, "parameter")}${PROBE}.enter(${place})`;
  if (body.type !== "BlockStatement") return rewriter.wrap(body, `(${entry},`, `/*@${place}*/)`);
  // All of a program is strict, so a directive loses nothing by coming second.
  rewriter.insert(body.start + 1, `${entry};`);
  rewriter.insert(body.end - 1, ` /*@${place}*/`);
}

export function markClass(rewriter: Rewriter, { start, end, body }: Class): void {
  const place = rewriter.place(start, body.start);
  rewriter.originals.set(place, [start, end]);
  rewriter.insert(end - 1, ` /*@${place}*/`);
}

export function guardLoop(rewriter: Rewriter, loop: Loop, atTopLevel: boolean): void {
  const place = rewriter.place(loop.start, loop.body.start);
  const guard = `${PROBE}.loop(${place});`;
  if (loop.type !== "ForOfStatement") return rewriter.wrap(loop.body, `{${guard}`, "}");

  const bindings = loop.left.type === "VariableDeclaration" ? loop.left.declarations.map(({ id }) => id) : [loop.left];
  const entry = namingCalls(bindings, "name") + guard;
  if (!loop.await) return rewriter.wrap(loop.body, `{${entry}`, "}");
  // The loop calls next() or return() after each turn, and those calls belong to its head.
  const method = atTopLevel ? "atTopLevel" : "at";
  rewriter.pass(loop.right, "asyncIterable", describe(rewriter, loop.right));
  rewriter.pass(loop.right, method, place);
  rewriter.wrap(loop.body, `{${entry}try{`, `}finally{${PROBE}.${method}(0,${place})}}`);
}

/** An inner `try` sees the error, so that it does not matter how the program's own `catch` binds it. */
export function watchCatch(rewriter: Rewriter, { block, handler }: TryStatement): void {
  if (handler) rewriter.wrap(block, "{try", `catch(error){throw ${PROBE}.caught(error)}}`);
}

/** An expression as an error message would quote it. */
function describe(rewriter: Rewriter, expression: AnyNode): string {
  const text = rewriter.textOf(expression);
  return text.length > 60 || text.includes("\n") ? "The value" : text;
}

/** A method's text begins with its name. */
function startOfText(rewriter: Rewriter, fn: FunctionNode, parent: AnyNode): number {
  const isMethod =
    parent.type === "MethodDefinition" || (parent.type === "Property" && (parent.method || parent.kind !== "init"));
  if (!isMethod) return fn.start;
  const modifier = "static" in parent && parent.static ? /^static\s*/.exec(rewriter.textOf(parent)) : null;
  return parent.start + (modifier?.[0].length ?? 0);
}
