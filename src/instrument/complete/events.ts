import type { AnyNode } from "acorn";
import { chooseKind, USER_EVENTS } from "./choose-kind";
import type { Draft } from "./draft";
import { quote } from "./helpers";
import type { Snippet } from "./snippet";
import { calleeOf, isCall, nameOf, ownNodesOf, receiverOf, stringOf, words } from "./syntax";
import { listenerAt, Use, type Listener } from "./use";

const WORKER_EVENTS = /^(message|sync|periodicsync|push\w*|notification\w+|backgroundfetch\w+|scheduled|cookiechange)$/;
const SENT_BY_THE_SANDBOX =
  /^(install|activate|fetch|load|DOMContentLoaded|error|messageerror|unhandledrejection|online|offline)$/;
const EVENT_MEMBERS = words(`type target currentTarget preventDefault stopPropagation stopImmediatePropagation timeStamp
  defaultPrevented isTrusted waitUntil`);
const STOPPING = /abort|cancel|stop|close|pause/i;

/** In the middle of a simulated download. */
const WHILE_DOWNLOADING = 70;
/** After a few ticks of a timer that ticks once a second. */
const AFTER_SOME_TICKS = 3_500;
const BETWEEN_EVENTS = 500;

interface Awaited extends Listener {
  /** An expression for the element. It is empty for the global object. */
  target: string;
  node: AnyNode;
}

/** Makes the clicks, and sends the worker events, that the program listens for and that would never come. */
export function sendEvents(draft: Draft): void {
  const { snippet, reach } = draft;
  const calls = [...reach.nodes].filter(isCall);
  if (calls.some((call) => calleeOf(call) === "dispatchEvent")) return;
  const clicked = calls.flatMap((call) => (calleeOf(call) === "click" ? [elementOf(snippet, receiverOf(call))] : []));
  const awaited = [...reach.nodes].flatMap((node) => awaitedAt(draft, node) ?? []);
  const distinct = new Map(awaited.map((event) => [`${event.target} ${event.type}`, event]));
  const events = [...distinct.values()].filter(({ type, target }) => type !== "click" || !clicked.includes(target));

  let time = 0;
  const timers: string[] = [];
  for (const event of events.toSorted((one, other) => Number(isStop(one)) - Number(isStop(other)))) {
    const patience = snippet.code.includes("setInterval(") ? AFTER_SOME_TICKS : WHILE_DOWNLOADING;
    time += isStop(event) || (time === 0 && snippet.code.includes("setInterval(")) ? patience : BETWEEN_EVENTS;
    const statement = sending(draft, event);
    // A top level that waits for the event would never reach a line below it.
    const waits = ownNodesOf(snippet.tree).some((node) => isWait(node) && node.end > event.node.start);
    (waits ? draft.above : timers).push(`setTimeout(() => ${statement}, ${time});`);
    const what = event.type === "click" ? `clicks ${event.target}` : `sends the ${event.type} event`;
    draft.note("never-called", event.node, `Nothing ${what}, so its listener never runs. Add ${oneLine(statement)}.`);
  }
  draft.below.unshift(...timers);
}

/** A message that the top level posts reaches the program's own listeners. */
function postsToItself(snippet: Snippet): boolean {
  const isGlobal = (call: AnyNode): boolean => /^(self|window|)$/.test(nameOf(receiverOf(call)));
  return ownNodesOf(snippet.tree).some((node) => calleeOf(node) === "postMessage" && isGlobal(node));
}

function isStop({ target }: Awaited): boolean {
  return STOPPING.test(target);
}

function isWait(node: AnyNode): boolean {
  return node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await);
}

function oneLine(code: string): string {
  return code.includes("\n") || code.length > 80 ? "a call of dispatchEvent()" : code;
}

function awaitedAt({ snippet, reach }: Draft, node: AnyNode): Awaited | undefined {
  const isAccess = node.type === "MemberExpression" || snippet.isFree(node);
  const listener = isAccess ? listenerAt(snippet, node) : undefined;
  if (!listener) return undefined;
  const owner = node.type === "MemberExpression" ? node.object : undefined;
  const isGlobal = !owner || /^(self|window|globalThis|document)$/.test(snippet.textOf(owner));
  const { type, callback } = listener;
  const isSentAnyway = SENT_BY_THE_SANDBOX.test(type) || (type === "message" && postsToItself(snippet));
  if (isGlobal && isSentAnyway) return undefined;
  if (isGlobal && (WORKER_EVENTS.test(type) || reach.touchesStreams(snippet.resolve(callback))))
    return { ...listener, node, target: "" };
  if (!USER_EVENTS.test(listener.type)) return undefined;
  const target = isGlobal ? "" : elementOf(snippet, owner);
  return target !== undefined ? { ...listener, node, target } : undefined;
}

/** How a line at the top level can name an element. */
function elementOf(snippet: Snippet, node: AnyNode | undefined): string | undefined {
  if (!node) return undefined;
  const binding = snippet.bindingOf(node);
  const query = snippet.nodes.find(
    (one) => calleeOf(one) === "querySelectorAll" && new Use(snippet, [one]).element.places.has(node),
  );
  const all = isCall(query) ? stringOf(query.arguments[0]) : undefined;
  if (all !== undefined) return `document.querySelector(${quote(all)})`;
  const value = snippet.resolve(node);
  if (snippet.isFree(value)) return chooseKind(new Use(snippet, [value])) === "element" ? nameOf(value) : undefined;
  const text = snippet.textOf(value).replace(/\s*\n\s*/g, "");
  if (binding && snippet.topLevel.includes(binding))
    return /\bdocument\b|querySelector/.test(text) ? binding.name : undefined;
  const isQuery = isCall(value) && /^(getElementById|querySelector)$/.test(calleeOf(value));
  const selector = isQuery ? stringOf(value.arguments[0]) : undefined;
  if (selector !== undefined) return `document.${calleeOf(value)}(${quote(selector)})`;
  return text === "document.body" ? text : undefined;
}

function sending({ snippet, write }: Draft, { type, target, callback }: Awaited): string {
  const use = Use.ofParameter(snippet, callback);
  const details = use.members.filter((name) => !EVENT_MEMBERS.has(name));
  if (type === "click" && target !== "" && details.length === 0) return `${target}.click()`;
  // Only a service worker is stopped when its event is over.
  const isExtendable = use.members.includes("waitUntil") || (WORKER_EVENTS.test(type) && type !== "message");
  const event = `new ${isExtendable ? "ExtendableEvent" : "Event"}(${quote(type)})`;
  const whole = details.length === 0 ? event : `Object.assign(${event}, ${write.members(use, details)})`;
  return `${target && `${target}.`}dispatchEvent(${whole})`;
}
