import { apiWords, isCall } from "../../trace/apis";
import { detailAt, type HttpDetail } from "../../trace/details";
import { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";
import { isBodyOwner } from "../groups";
import { code, nodeName, type Message } from "../message";
import { shortUrl } from "../titles";
import { assignedName, makerOfArgument } from "./source-text";
import type { Card, Flow, Line, StackId } from "./types";

type Words = Pick<Card, "name" | "isNamed" | "aliases" | "subtitle">;

/** These say no more than the shape of the card does. */
const PLAIN_CLASSES = new Set(["TransformStream", "WritableStream"]);

export function wordsFor(replay: Replay, card: Card, lines: readonly Line[]): Words {
  const [variable = nameFromSource(replay, card, lines), ...aliases] = variablesOf(replay, card);
  const what = whatItIs(replay, card);
  const about = aboutIt(replay, card, lines);
  if (!variable || variable === what) return { name: what, isNamed: false, aliases, subtitle: about };
  return { name: variable, isNamed: true, aliases, subtitle: about || what };
}

/** The program's names for a card, the best first. */
function variablesOf({ graph, trace }: Replay, { role, node, nodes, bodyOwner, queues }: Card): string[] {
  // A page is no variable, and an unnamed request's URL says more about it.
  if (role === "page") return [];
  const isReading = role === "consumer" || role === "relay";
  const streamsFirst = [...(isReading ? [] : [node]), ...queues, bodyOwner];
  const messages = nodes.filter((id) => isBodyOwner(trace.nodes[id].kind));
  return [...new Set([...streamsFirst, ...messages, ...nodes].flatMap((id) => graph.variable(id) ?? []))];
}

/** What the program would call a card that it keeps in no variable. */
function nameFromSource(
  { trace }: Replay,
  { role, site, node, linesIn }: Card,
  lines: readonly Line[],
): string | undefined {
  if (role === "fetch") return trace.nodes[node].api === "fetch" ? assignedName(trace, site) : undefined;
  const pipe = linesIn.length > 0 ? lines[linesIn[0]] : undefined;
  if (!pipe?.node || (role !== "transform" && role !== "sink")) return undefined;
  const maker = makerOfArgument(trace, pipe.site);
  return maker && !PLAIN_CLASSES.has(maker) ? maker : undefined;
}

function whatItIs({ trace }: Replay, { role, node, kind }: Card): string {
  const { api, codec, cacheName, label } = trace.nodes[node];
  if (role === "page" || role === "tee") return role;
  if (role === "cache") return `cache "${cacheName}"`;
  if (role === "branch") return label;
  if (codec) return codec;
  if (api === "getReader") return role === "relay" ? "read and write" : "reader";
  if (api === "getWriter") return "writer";
  if (api === "new Request" || api === "new Response" || !isCall(api)) {
    if (isBodyOwner(kind)) return kind === "request" ? "Request" : "Response";
  }
  return CLASS_NAMES[api] ?? apiWords(api);
}

const CLASS_NAMES: Partial<Record<string, string>> = {
  "new ReadableStream": "ReadableStream",
  "new TransformStream": "TransformStream",
  "new WritableStream": "WritableStream",
};

/** What tells a card from others of its kind. */
function aboutIt(replay: Replay, card: Card, lines: readonly Line[]): string {
  const { trace } = replay;
  const { role, node, nodes } = card;
  if (role === "tee") return apiWords(trace.nodes[node].api);
  const messages = nodes.filter((id) => isBodyOwner(trace.nodes[id].kind));
  if (role === "fetch") {
    const asked = nodes.map((id) => detailAt(trace, trace.nodes[id].request ?? 0, "http")).find(Boolean);
    return requestLine(asked ?? describe(replay, messages) ?? storedAs(replay, card, lines));
  }
  const isMessage = role === "page" || role === "message" || (role === "source" && messages.includes(node));
  return isMessage ? requestLine(describe(replay, messages)) : "";
}

function describe(replay: Replay, messages: NodeId[]): HttpDetail | undefined {
  return messages.map((id) => detailAt(replay.trace, replay.state(id).http, "http")).find((http) => http?.url);
}

/** What cache.add() fetches has no Response, so its URL is that of the entry that it becomes. */
function storedAs(replay: Replay, { linesOut }: Card, lines: readonly Line[]): RequestLine | undefined {
  const { events } = replay.trace;
  const reader = linesOut.length > 0 ? lines[linesOut[0]].node : 0;
  const store = reader ? replay.history(reader).findLast((index) => events.type[index] === EventType.Store) : undefined;
  return store === undefined ? undefined : detailAt(replay.trace, events.detail[store], "entry");
}

type RequestLine = Pick<HttpDetail, "method" | "url">;

function requestLine(request: RequestLine | undefined): string {
  return request ? [request.method, shortUrl(request.url)].filter(Boolean).join(" ") : "";
}

/** A stack as a sentence would name it. */
export function stackNoun({ cards, stacks }: Flow, stack: StackId): Message {
  const { name, cards: members } = stacks[stack];
  const { node, isNamed, role } = cards[members[0]];
  const isCommonNoun = !isNamed && ["page", "tee", "cache"].includes(role);
  return nodeName(node, isCommonNoun ? `the ${name}` : code(name));
}
