import type { AnyNode } from "acorn";
import { fullAncestor } from "acorn-walk";
import type { Trimming } from "../../trace/facts";
import { withoutParentheses, type Rewriter } from "../rewriter";
import { calledName, factCall, isFunction, isLoop, lastName, passToFacts, receiverOf } from "./syntax";

const HOLDS_STATEMENTS = /^(Program|BlockStatement|SwitchCase|StaticBlock)$/;

interface Mention {
  name: string;
  node: AnyNode;
  /** The loop or function that runs it again and again. */
  repeater?: AnyNode;
}

/**
 * Follows the variables in which a program carries data over from chunk to chunk: those that start as an empty string,
 * array or view, and change in a loop or a function. They are known by name, which at worst hides a finding.
 */
export class CarriedVariables {
  readonly #rewriter: Rewriter;
  readonly #changes = new Map<AnyNode, { name: string; trimming: Trimming }>();
  /** The declarations that make a variable anew each time that the code which should carry it over runs. */
  readonly #renewals = new Set<AnyNode>();
  /** For each statement, or body of an arrow function, the variables that it reads. */
  readonly #reads = new Map<AnyNode, Set<string>>();

  constructor(rewriter: Rewriter) {
    this.#rewriter = rewriter;
    const startEmpty = new Set<string>();
    const declarations: Mention[] = [];
    const changes: Mention[] = [];
    const trims: (Mention & { trimming: Trimming })[] = [];
    const reads: Mention[] = [];
    fullAncestor(rewriter.program.tree, (node, _, ancestors) => {
      const [target, value] = bindingOf(node);
      if (value && isEmpty(value)) {
        startEmpty.add(lastName(target));
        if (node.type === "VariableDeclarator")
          declarations.push({ name: lastName(target), node, repeater: repeaterOf(ancestors) });
      }
      const [changed, trimming] = changeOf(node);
      const name = lastName(changed);
      const repeater = name ? repeaterOf(ancestors) : undefined;
      if (trimming) trims.push({ name, node, repeater, trimming });
      if (repeater && standsAlone(ancestors) && addsData(node)) changes.push({ name, node, repeater });
      if (lastName(node) && isRead(ancestors)) reads.push({ name: lastName(node), node: statementOf(ancestors) });
    });

    for (const { name, node, repeater } of changes.filter(({ name }) => startEmpty.has(name))) {
      const own = trims.filter((trim) => trim.name === name && trim.repeater === repeater);
      const isFedBack = reads.some(
        (read) => read.name === name && repeater && read.node.start >= repeater.start && read.node.end <= repeater.end,
      );
      const trimming = (isFedBack && (own.find((trim) => trim.trimming === "window") ?? own[0])?.trimming) || "never";
      this.#changes.set(node, { name, trimming });
      const declaration = declarations.find((one) => one.name === name && one.repeater === repeater);
      if (declaration && trimming === "rest") this.#renewals.add(declaration.node);
    }
    const carried = new Set(Array.from(this.#changes.values(), ({ name }) => name));
    for (const { name, node } of reads) {
      if (carried.has(name)) this.#reads.set(node, (this.#reads.get(node) ?? new Set<string>()).add(name));
    }
  }

  mark(node: AnyNode): void {
    const rewriter = this.#rewriter;
    const change = this.#changes.get(node);
    if (change) {
      const about = [rewriter.place(node.start, node.end), JSON.stringify(change.name), `"${change.trimming}"`];
      const array = receiverOf(node);
      if (!array) passToFacts(rewriter, node, "holds", ...about);
      else if (/^(this\.#?)?[\w$]+$/.test(rewriter.textOf(array)))
        passToFacts(rewriter, node, "pushed", rewriter.textOf(array), ...about);
    }
    if (this.#renewals.has(node) && node.type === "VariableDeclarator" && node.init)
      passToFacts(
        rewriter,
        node.init,
        "renews",
        rewriter.place(node.start, node.end),
        JSON.stringify(lastName(node.id)),
      );
    const uses = Array.from(this.#reads.get(node) ?? [], (name) => factCall("uses", JSON.stringify(name))).join();
    if (uses && /Statement|Declaration/.test(node.type)) rewriter.wrap(node, `${uses};`, "");
    else if (uses) rewriter.wrap(node, `(${uses},`, ")");
  }
}

function bindingOf(node: AnyNode): [target?: AnyNode, value?: AnyNode | null] {
  if (node.type === "VariableDeclarator") return [node.id, node.init];
  if (node.type === "AssignmentExpression") return [node.left, node.right];
  return node.type === "Property" || node.type === "PropertyDefinition" ? [node.key, node.value] : [];
}

function isEmpty(value: AnyNode): boolean {
  if (value.type === "Literal") return value.value === "";
  if (value.type === "ArrayExpression") return value.elements.length === 0;
  const [size] = "arguments" in value ? value.arguments : [];
  return /^(Uint8Array|alloc)$/.test(calledName(value)) && (!size || (size.type === "Literal" && size.value === 0));
}

/** The variable that an expression changes, and how it trims that variable, if it does. */
function changeOf(node: AnyNode): [changed?: AnyNode, trimming?: Trimming] {
  const method = calledName(node);
  if (method === "push" || method === "splice") return [receiverOf(node), method === "splice" ? "rest" : undefined];
  if (node.type !== "AssignmentExpression") return [];
  const { left, operator } = node;
  if (left.type === "MemberExpression" && lastName(left) === "length") return [left.object, "rest"];
  return [left, operator === "=" ? trimmingBy(withoutParentheses(node.right)) : undefined];
}

function trimmingBy(value: AnyNode): Trimming | undefined {
  if (value.type === "LogicalExpression") return trimmingBy(value.left);
  if (isEmpty(value) || (value.type === "MemberExpression" && value.computed)) return "rest";
  if (value.type !== "CallExpression") return undefined;
  const method = calledName(value);
  if (!/^(pop|at|slice|substring|substr|subarray)$/.test(method)) return undefined;
  return method !== "at" && value.arguments[0]?.type === "UnaryExpression" ? "window" : "rest";
}

function addsData(node: AnyNode): boolean {
  if (node.type !== "AssignmentExpression") return calledName(node) === "push";
  return lastName(node.left) !== "length" && !node.right.type.includes("Function");
}

/** The outermost loop of an async function or the top level, which may be reading a stream; or else the function. */
function repeaterOf(ancestors: AnyNode[]): AnyNode | undefined {
  const depth = ancestors.findLastIndex(isFunction);
  const owner = ancestors[depth] as AnyNode | undefined;
  const canRead = !owner || ("async" in owner && owner.async);
  return (canRead && ancestors.slice(depth + 1).find(isLoop)) || owner;
}

function standsAlone(ancestors: AnyNode[]): boolean {
  return /^(ExpressionStatement|SequenceExpression|ArrowFunctionExpression)$/.test(ancestors.at(-2)?.type ?? "");
}

function isRead(ancestors: AnyNode[]): boolean {
  const [parent, node] = ancestors.slice(-2);
  if (parent.type === "AssignmentExpression") return parent.left !== node;
  return parent.type !== "VariableDeclarator" || parent.id !== node;
}

function statementOf(ancestors: AnyNode[]): AnyNode {
  const depth = ancestors.findLastIndex(
    (node, at) =>
      HOLDS_STATEMENTS.test(node.type) ||
      (node.type === "ArrowFunctionExpression" && node.expression && node.body === ancestors[at + 1]),
  );
  const statement = ancestors[depth + 1];
  // The test of a `case` is no statement.
  const holder = ancestors[depth];
  return holder.type === "SwitchCase" && holder.test === statement ? statementOf(ancestors.slice(0, depth)) : statement;
}
