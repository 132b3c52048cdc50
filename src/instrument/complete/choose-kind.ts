import type { AnyNode } from "acorn";
import { ARGUMENTS, CLASSES, FIELDS, KINDS, traitsOf, type Kind, type KindTraits } from "./kinds";
import { calleeOf, isCall, nameOf, receiverOf, type Call } from "./syntax";
import type { Use } from "./use";

export const USER_EVENTS =
  /^(click|dblclick|submit|change|input|drop|paste|key(down|up|press)|(mouse|pointer)(down|up|move))$/;
const NODE_EVENTS: [RegExp, Kind][] = [
  [/^(data|readable|end)$/, "nodeReadable"],
  [/^(drain|finish|pipe|unpipe)$/, "nodeWritable"],
];

/** A name alone never suggests one of Node's streams. */
const WEB_KINDS = KINDS.filter(({ kind }) => !kind.startsWith("node"));

/** The kind of value that fits a use best. With none, the value has to be built member by member. */
export function chooseKind(use: Use): Kind | undefined {
  const { members } = use;
  const demands = use.parents().map(([parent, place]) => demandedBy(use, parent, place));
  const demanded = [declaredKinds(use), ...demands].filter((kinds) => kinds.length > 0 && !contradicts(kinds, members));
  if (demanded.length > 0) {
    const [first] = demanded.toSorted((one, other) => one.length - other.length);
    const agreed = first.filter((kind) => demanded.every((kinds) => kinds.includes(kind)));
    const candidates = (agreed.length > 0 ? agreed : first).map(traitsOf);
    return best(candidates, (traits) => 2 * countIn(traits.members, members) + nameScore(traits, use))?.kind;
  }
  const shown = best(KINDS, (traits) => memberScore(traits, use), 0);
  if (shown || members.length > 0) return shown?.kind;
  const operand = use.parents().map(([parent, place]) => operandKind(parent, place));
  const named = best(WEB_KINDS, (traits) => nameScore(traits, use), 0)?.kind;
  if (operand.includes("readable")) return "readable";
  if (operand.includes("number")) return "number";
  // The fields of the platform's own objects cannot be set.
  if (named) return use.membersSet.length === 0 || named === "element" || named === "socket" ? named : undefined;
  if (use.element.places.size > 0) return "list";
  return operand.find(Boolean) ?? (isTested(use) ? "flag" : undefined);
}

/** Whether the program asks if the value is there at all, or compares it with nothing. */
export function isTested(use: Use): boolean {
  return use.parents().some(([parent, place]) => {
    if (parent.type === "UnaryExpression") return parent.operator === "!";
    if (parent.type !== "BinaryExpression") return "test" in parent && parent.test === place;
    return /^(null|undefined|0)$/.test(use.snippet.textOf(parent.left === place ? parent.right : parent.left));
  });
}

/** "readableStream" and "READABLE_STREAM2" are both "readable stream". */
export function inWords(name: string): string {
  const spaced = name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|[_$]+/g, " ").toLowerCase();
  return spaced.replace(/\d+$|(?<=\w) [a-z]$/, "").trim();
}

/** Other things than TextEncoder have an encode(), and what is given to one of those has members that no string has. */
function contradicts([kind]: Kind[], members: string[]): boolean {
  return /^(text|bytes)$/.test(kind) && members.length > 0 && countIn(traitsOf(kind).members, members) === 0;
}

function best(kinds: KindTraits[], scoreOf: (traits: KindTraits) => number, toBeat = -1): KindTraits | undefined {
  let winner;
  for (const traits of kinds) {
    const score = scoreOf(traits);
    if (score > toBeat) [winner, toBeat] = [traits, score];
  }
  return winner;
}

function countIn(known: Set<string>, members: string[]): number {
  return members.filter((member) => known.has(member)).length;
}

function nameScore({ name }: KindTraits, { names }: Use): number {
  const index = names.findIndex((given) => name?.test(inWords(given)));
  return index === -1 ? 0 : 1 + 1 / (index + 1);
}

/** A kind needs a member that gives it away, or else its name and no member that it lacks. */
function memberScore(traits: KindTraits, use: Use): number {
  const { members, listeners } = use;
  const isEmitter = members.includes("on") || members.includes("once");
  const heard = listeners.filter(({ type }) =>
    traits.kind === "element"
      ? USER_EVENTS.test(type)
      : isEmitter && NODE_EVENTS.some(([types, kind]) => kind === traits.kind && types.test(type)),
  );
  const telling =
    countIn(traits.telling, [...members, ...use.membersSet]) +
    heard.length +
    Number(traits.kind === "cache" && storesResponses(use));
  const known = countIn(traits.members, members);
  const lacking = members.length - known;
  const named = nameScore(traits, use);
  // Express's res.status() is a method, where a Response's status is a number.
  if (traits.kind === "response" && use.member("status").calls.length > 0) return 0;
  // What is piped from one end into the other is the two ends of a connection. A transform would have nothing to give.
  if (traits.kind === "transform" && isPipedToItself(use)) return 0;
  const fits = telling > 0 ? named > 0 || lacking < Math.max(1, known) : named > 0 && known > 0 && lacking === 0;
  return fits ? 1 + Math.min(telling, 2) + 2 * known + named : 0;
}

function isPipedToItself(use: Use): boolean {
  const { places } = use.member("readable");
  const comesFromIt = (node: AnyNode | undefined): boolean =>
    node !== undefined && (places.has(node) || comesFromIt(receiverOf(node)));
  return use
    .member("writable")
    .parents()
    .some(([parent]) => calleeOf(parent) === "pipeTo" && comesFromIt(parent));
}

/** Databases and buckets have a put() too, but only a cache's takes a response. */
function storesResponses(use: Use): boolean {
  const stored = use.member("put").calls.flatMap((call) => call.arguments.slice(1, 2));
  return stored.some((node) => {
    const value = use.snippet.resolve(node);
    return /^(clone|fetch|Response)$/.test(calleeOf(value)) || traitsOf("response").name?.test(inWords(nameOf(node)));
  });
}

/** From a TypeScript annotation, which the tree no longer has. */
function declaredKinds({ names, snippet }: Use): Kind[] {
  if (snippet.code === snippet.source || !/^\w+$/.test(names[0] ?? "")) return [];
  const kind = CLASSES.get(new RegExp(`[(,]\\s*${names[0]}\\??:\\s*(\\w+)`).exec(snippet.source)?.[1] ?? "");
  return kind ? [kind] : [];
}

/** The kinds that the platform would accept in a place. */
function demandedBy(use: Use, parent: AnyNode, place: AnyNode): Kind[] {
  if (parent.type === "Property" && parent.value === place) {
    return use.snippet.parentOf(parent)?.type === "ObjectExpression" ? (FIELDS.get(nameOf(parent)) ?? []) : [];
  }
  if (!isCall(parent) || parent.callee === place || use.snippet.functionOf(parent.callee)) return [];
  const index = parent.arguments.indexOf(place as never);
  if (/^pipeline/.test(calleeOf(parent))) return [stageOfPipeline(use, parent, index)];
  // What is piped into and then piped on is both ends at once.
  const next = use.snippet.parentOf(parent);
  if (calleeOf(parent) === "pipe" && next?.type === "MemberExpression" && nameOf(next) === "pipe")
    return ["nodeDuplex"];
  return argumentsOf(parent)?.[index] ?? [];
}

function argumentsOf(call: Call): Kind[][] | undefined {
  const [owner, method] = [nameOf(receiverOf(call)), calleeOf(call)];
  const isCache = /cache/i.test(owner) || (method === "put" && calleeOf(call.arguments[1]) === "clone");
  return (
    ARGUMENTS.get(`${owner}.${method}`) ?? ARGUMENTS.get(isCache ? `cache.${method}` : "") ?? ARGUMENTS.get(method)
  );
}

function stageOfPipeline({ snippet }: Use, call: Call, index: number): Kind {
  const last = call.arguments.findLastIndex((node) => node.type !== "ObjectExpression" && !snippet.functionOf(node));
  return index === 0 ? "nodeReadable" : index === last ? "nodeWritable" : "nodeDuplex";
}

function operandKind(parent: AnyNode, place: AnyNode): Kind | undefined {
  switch (parent.type) {
    case "ForOfStatement":
      return parent.right !== place ? undefined : parent.await ? "readable" : "list";
    case "SpreadElement":
      return "list";
    case "UpdateExpression":
      return "number";
    case "TemplateLiteral":
      return "text";
    case "AssignmentExpression":
    case "BinaryExpression": {
      const other = parent.left === place ? parent.right : parent.left;
      const literal = other.type === "Literal" ? typeof other.value : undefined;
      if (/^([-*/%&|^]|[<>]+|\*\*)=?$/.test(parent.operator)) return "number";
      if (parent.operator === "=") return undefined;
      if (literal === "number" || /length$/i.test(nameOf(other))) return "number";
      return literal === "string" || parent.operator.startsWith("+") ? "text" : undefined;
    }
    default:
      return undefined;
  }
}
