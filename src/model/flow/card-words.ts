import { apiWords, isCall } from "../../trace/apis";
import { detailAt, type HttpDetail } from "../../trace/details";
import { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { NodeId, Trace } from "../../trace/types";
import { isBodyOwner, pageOfRequest } from "../groups";
import { code, lineOf, msg, nodeName, type Message } from "../message";
import { shortUrl } from "../titles";
import { namingOf, variablesOf } from "./naming";
import type { Card, Flow, Line, StackId } from "./types";

type Words = Pick<Card, "name" | "isNamed" | "aliases" | "subtitle" | "site">;

export function wordsFor(replay: Replay, card: Card, lines: readonly Line[]): Words {
  const what = whatItIs(replay, card);
  const about = aboutIt(replay, card, lines);
  const { name = what, site, maker } = namingOf(replay, card, lines);
  const isNamed = name !== what || replay.graph.variable(card.node) === name;
  const subtitle = about || (maker && maker !== name ? `${maker}()` : name !== what ? what : "");
  return { name, isNamed, aliases: variablesOf(replay, card).filter((other) => other !== name), subtitle, site };
}

function whatItIs({ trace }: Replay, { role, node, kind }: Card): string {
  const { api, codec, cacheName, label } = trace.nodes[node];
  if (role === "page") return api === "clientRequest" ? "client" : role;
  if (role === "tee") return role;
  if (role === "cache") return `cache "${cacheName}"`;
  if (role === "branch") return label;
  if (codec) return codec;
  if (role === "transform" && kind !== "transform") return "writable and readable";
  if (api === "nodeStream") return `Node ${label}`;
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
  if (role === "tee") return trace.nodes[node].api === "tee" ? "" : apiWords(trace.nodes[node].api);
  const messages = nodes.filter((id) => isBodyOwner(trace.nodes[id].kind));
  if (role === "fetch") {
    const asked = nodes.map((id) => detailAt(trace, trace.nodes[id].request ?? 0, "http")).find(Boolean);
    return requestLine(asked ?? describe(replay, messages) ?? storedAs(replay, card, lines));
  }
  if (role === "page") return requestLine(describe(replay, pageOfRequest(replay, node + 1) ? [node + 1] : messages));
  const isMessage = role === "message" || (role === "source" && messages.includes(node));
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

/** A stack as a sentence would name it: "geocode", "the page", "the for await loop on line 20". */
export function stackNoun(trace: Trace, { cards, stacks }: Flow, stack: StackId): Message {
  const { name, cards: members } = stacks[stack];
  const { node, isNamed, role, site, name: unnumbered } = cards[members[0]];
  if (isNamed && name === unnumbered) return nodeName(node, code(name));
  if (role === "page" || role === "tee" || role === "cache") return nodeName(node, `the ${name}`);
  const words = trace.nodes[node].api === "forAwait" ? msg`the ${code(name)} loop` : code(name);
  return msg`${nodeName(node, words)}${trace.sites[site].line > 0 && msg` on ${lineOf(trace, trace.sites[site])}`}`;
}
