import type { AnyNode, CallExpression, Class, Function as FunctionNode, NewExpression } from "acorn";

export type Call = CallExpression | NewExpression;
export type Callable = FunctionNode & AnyNode;
export type ClassNode = Class & AnyNode;

export function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node)
    .flat()
    .filter((value) => typeof value?.type === "string");
}

/** A node and everything in it, in the order of the source. `enters` can keep the walk out of a node. */
export function nodesIn(root: AnyNode, enters: (node: AnyNode) => boolean = () => true): AnyNode[] {
  const found: AnyNode[] = [];
  for (const stack = [root]; stack.length > 0;) {
    const node = stack.pop()!;
    found.push(node);
    if (node === root || enters(node)) for (const child of childrenOf(node).reverse()) stack.push(child);
  }
  return found;
}

/** What a function or the top level runs itself, without the functions inside it. */
export function ownNodesOf(root: AnyNode): AnyNode[] {
  return nodesIn(root, (node) => !isFunction(node));
}

export function isFunction(node: AnyNode | null | undefined): node is Callable {
  return /^(Arrow)?Function(Expression|Declaration)$/.test(node?.type ?? "");
}

export function isClass(node: AnyNode | null | undefined): node is ClassNode {
  return node?.type === "ClassDeclaration" || node?.type === "ClassExpression";
}

export function isCall(node: AnyNode | null | undefined): node is Call {
  return node?.type === "CallExpression" || node?.type === "NewExpression";
}

/** The last name in `a`, `a.b` or `a["b"]`, or the key of a property or method. Empty if there is none. */
export function nameOf(node: AnyNode | null | undefined): string {
  if (node?.type === "Identifier") return node.name;
  const key = node?.type === "MemberExpression" ? node.property : node && "key" in node ? node.key : undefined;
  return stringOf(key) ?? (key?.type === "Identifier" && !Object(node).computed ? key.name : "");
}

/** The last name of what a call calls. */
export function calleeOf(node: AnyNode | null | undefined): string {
  return isCall(node) ? nameOf(node.callee) : "";
}

/** The `a` of `a.b()`. */
export function receiverOf(node: AnyNode | null | undefined): AnyNode | undefined {
  return isCall(node) && node.callee.type === "MemberExpression" ? node.callee.object : undefined;
}

export function stringOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0) return node.quasis[0].value.raw;
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** The functions of an object literal or a class, by name. Getters, setters and private methods are left out. */
export function methodsOf(node: AnyNode | undefined): Map<string, Callable> {
  const members = isClass(node) ? node.body.body : node?.type === "ObjectExpression" ? node.properties : [];
  const methods = new Map<string, Callable>();
  for (const member of members) {
    const isAccessor = "kind" in member && (member.kind === "get" || member.kind === "set");
    if ("value" in member && isFunction(member.value) && !isAccessor && nameOf(member)) {
      methods.set(nameOf(member), member.value);
    }
  }
  return methods;
}

/** The expressions that a function gives back. */
export function returnedBy({ body }: Callable): AnyNode[] {
  if (body.type !== "BlockStatement") return [body];
  return ownNodesOf(body).flatMap((node) => (node.type === "ReturnStatement" && node.argument ? [node.argument] : []));
}

export function words(list: string): Set<string> {
  return new Set(list.split(/\s+/).filter(Boolean));
}
