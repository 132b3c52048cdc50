import type { AnyNode } from "acorn";
import { chooseKind } from "./choose-kind";
import { CLASSES, type Kind } from "./kinds";
import type { Snippet } from "./snippet";
import { calleeOf, isCall, isClass, methodsOf, nameOf, nodesIn, receiverOf, returnedBy, type Callable } from "./syntax";
import { Use } from "./use";

const RESULTS_OF_CALLS = new Map<string, Kind>(
  Object.entries<Kind>({
    fetch: "response",
    "Response.json": "response",
    "NextResponse.json": "response",
    pipeThrough: "readable",
    stream: "readable",
    textStream: "readable",
    "ReadableStream.from": "readable",
    "Readable.toWeb": "readable",
    "Writable.toWeb": "writable",
    "Readable.from": "nodeReadable",
    "Readable.fromWeb": "nodeReadable",
    "Writable.fromWeb": "nodeWritable",
    createReadStream: "nodeReadable",
    createWriteStream: "nodeWritable",
    getReader: "reader",
    getWriter: "writer",
  }),
);
const RESULTS_OF_MEMBERS = new Map<string, Kind>([
  ["body", "readable"],
  ["readable", "readable"],
  ["writable", "writable"],
]);
const DEEPEST = 8;

/** What kind of thing an expression gives, once it is awaited, as far as the code shows. */
export function resultOf(snippet: Snippet, expression: AnyNode | undefined, depth: number = 0): Kind | undefined {
  if (!expression || depth > DEEPEST) return undefined;
  const node = snippet.resolve(expression);
  const of = (inner: AnyNode | undefined): Kind | undefined => resultOf(snippet, inner, depth + 1);
  switch (node.type) {
    case "ConditionalExpression":
      return of(node.consequent) ?? of(node.alternate);
    case "LogicalExpression":
      return of(node.right) ?? of(node.left);
    case "MemberExpression":
      return RESULTS_OF_MEMBERS.get(nameOf(node));
    case "ObjectExpression":
      return resultOfMembers(node.properties.map(nameOf));
    case "Identifier":
      return resultOfVariable(snippet, node);
  }
  if (!isCall(node)) return undefined;
  if (node.type === "NewExpression") return instanceOf(snippet, node.callee, depth + 1);
  const [name, receiver] = [calleeOf(node), receiverOf(node)];
  if (/^(clone|catch|finally)$/.test(name)) return of(receiver);
  const own = snippet.functionOf(name === "then" ? node.arguments[0] : node.callee);
  if (own) return resultOfCalling(snippet, own, depth + 1);
  if (name === "match" && /cache/i.test(nameOf(receiver))) return "response";
  return RESULTS_OF_CALLS.get(`${nameOf(receiver)}.${name}`) ?? RESULTS_OF_CALLS.get(name);
}

export function resultOfCalling(snippet: Snippet, callback: Callable, depth: number = 0): Kind | undefined {
  if (callback.generator) return "iterator";
  return returnedBy(callback)
    .map((value) => resultOf(snippet, value, depth))
    .find(Boolean);
}

/** What `new` makes of a class. */
export function instanceOf(snippet: Snippet, maker: AnyNode, depth: number = 0): Kind | undefined {
  const own = snippet.resolve(maker);
  if (!isClass(own)) return CLASSES.get(nameOf(maker));
  const inherited = own.superClass && depth < DEEPEST ? instanceOf(snippet, own.superClass, depth + 1) : undefined;
  const constructor = methodsOf(own).get("constructor");
  const fields = nodesIn(own).filter(
    (node) => node.type === "MemberExpression" && node.object.type === "ThisExpression",
  );
  const ends = fields.map(nameOf).filter((name) => RESULTS_OF_MEMBERS.has(name));
  return (
    inherited ??
    (constructor && resultOfCalling(snippet, constructor, depth)) ??
    resultOfMembers([...own.body.body.map(nameOf), ...ends], own)
  );
}

function resultOfMembers(names: string[], owner?: AnyNode): Kind | undefined {
  if (names.includes("readable") && names.includes("writable")) return "transform";
  if (names.includes("transform")) return "transformer";
  if (names.includes("write")) return "sink";
  // Many classes have a start(), but a source's takes a controller.
  const start = owner && methodsOf(owner).get("start");
  return names.includes("pull") || (names.includes("start") && start?.params.length !== 0) ? "source" : undefined;
}

/** For a parameter, a name from a pattern or a free name, which have no value to look at. */
function resultOfVariable(snippet: Snippet, variable: AnyNode): Kind | undefined {
  const holder = snippet.parentOf(snippet.bindingOf(variable)?.declaration);
  if (holder?.type === "Property") return RESULTS_OF_MEMBERS.get(nameOf(holder));
  if (holder?.type === "ArrayPattern") {
    return calleeOf(Object(snippet.parentOf(holder)).init) === "tee" ? "readable" : undefined;
  }
  return chooseKind(new Use(snippet, [variable]));
}
