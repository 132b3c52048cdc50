import { code, msg, type Message } from "../../model/message";
import { programName } from "../../model/names";
import { excerpt, shortUrl } from "../../model/titles";
import { detailAt } from "../../trace/details";
import { EventType, LinkKind } from "../../trace/events";
import { formatBytes, formatCount } from "../../trace/format";
import { NEVER } from "../../trace/state";
import type { NodeInfo, NodeKind } from "../../trace/types";
import type { EventContext, Teller } from "./event-context";

const PURPOSE: Record<NodeKind, string> = {
  source: "a source of chunks",
  readable: "a readable stream",
  writable: "a writable stream",
  transform: "a transform, which takes chunks in at its writable side and puts them out at its readable side",
  reader: "a reader",
  writer: "a writer",
  tee: "a tee, which feeds two branches from one stream",
  pipe: "a pipe, which reads only as fast as its destination accepts chunks",
  sink: "a sink, where chunks end up",
  request: "a Request",
  response: "a Response",
  cache: "a cache of responses",
  page: "the page, which reads what the service worker answers",
};

export function quotedUrl(url: string): string {
  return excerpt(shortUrl(url));
}

function capacity({ highWaterMark, unit }: NodeInfo): string {
  if (highWaterMark === undefined) return "";
  if (highWaterMark === 0) return " that asks for a chunk only when one is wanted";
  if (highWaterMark === Infinity) return " whose queue has no limit";
  if (unit === "custom") return ` whose high-water mark is ${highWaterMark}`;
  return ` whose queue is full at ${unit === "bytes" ? formatBytes(highWaterMark) : formatCount(highWaterMark, "chunk")}`;
}

/** "new ReadableStream() makes rows, a readable stream whose queue is full at 4 chunks". */
function tellCreation(context: EventContext): Message {
  const { replay, event, nodeInfo } = context;
  const variable = replay.graph.variable(event.node);
  const maker = context.maker(nodeInfo);
  if (nodeInfo.api === "clientRequest" && nodeInfo.kind === "page")
    return msg`a client connects, and will read what the server answers`;
  if (nodeInfo.kind === "page") return msg`a page opens, and will read what the service worker answers`;
  if (nodeInfo.kind === "cache")
    return msg`${maker} opens the cache "${nodeInfo.cacheName}"${variable && msg` as ${code(variable)}`}`;
  return msg`${maker} makes ${variable && msg`${code(variable)}, `}${PURPOSE[nodeInfo.kind]}${capacity(nodeInfo)}`;
}

function tellLock(context: EventContext): Message {
  const { node, other, nodeInfo, otherInfo, event, replay, state } = context;
  const call = context.maker(otherInfo);
  if (otherInfo.kind === "tee") return msg`${call} locks ${node} permanently and splits it into two branches`;
  if (otherInfo.kind === "pipe") return msg`${call} locks ${node} for as long as the pipe runs`;
  if (otherInfo.api === "forAwait") return msg`${other} locks ${node} for as long as it runs`;
  if (!otherInfo.userDriven) return msg`${other} locks ${node} with a ${otherInfo.kind} of its own`;
  const holder = programName(replay, event.other, event.index) ? other : `one ${otherInfo.kind}`;
  if (nodeInfo.kind === "writable") return msg`${call} locks ${node}, so only ${holder} can write to it`;
  return msg`${call} locks ${node}, so only ${holder} can read it${state.disturbedAt === NEVER && ". Nothing is read yet"}`;
}

/** What comes of a Disturb event, as the tail of a sentence whose object is the stream. */
export function disturbance(context: EventContext): Message {
  const { replay, event } = context;
  const bodyOwner = replay.graph
    .bodyOwnersOf(event.node)
    .findLast((id) => replay.state(id, event.index).body === event.node);
  return bodyOwner
    ? msg`it is disturbed, and ${code("bodyUsed")} becomes true on ${context.noun(bodyOwner)}`
    : msg`it is disturbed from now on`;
}

function tellDisturb(context: EventContext): Message {
  const { replay, event, node, other, otherInfo } = context;
  const cancels = replay.trace.events.type[event.index + 1] === EventType.Cancel;
  if (otherInfo.kind === "tee" && !cancels) {
    return msg`a branch wants a chunk, so the tee starts to read ${node}: ${disturbance(context)}`;
  }
  return msg`${other} ${cancels ? "cancels" : "starts to read"} ${node}, so ${disturbance(context)}`;
}

function tellDescription({ replay, event, node }: EventContext): Message {
  const http = detailAt(replay.trace, event.detail, "http");
  if (!http) return msg`${node} gets its headers`;
  const headers = formatCount(http.headers.length, "header");
  if (http.status !== undefined) return msg`${node} has status ${http.status} and ${headers}`;
  return msg`${node} asks to ${http.method ?? "GET"} ${quotedUrl(http.url)}, with ${headers}`;
}

function entryOf({ replay, event }: EventContext): { url: string; bytes: number } {
  const entry = detailAt(replay.trace, event.detail, "entry");
  return { url: entry ? quotedUrl(entry.url) : "an entry", bytes: entry?.bytes ?? 0 };
}

function tellStore(context: EventContext): Message {
  const { url, bytes } = entryOf(context);
  if (bytes === 0) return msg`${context.node} stores ${url}, with a response that has no content`;
  return msg`the whole body has arrived, so ${context.node} stores ${url} (${formatBytes(bytes)})`;
}

function tellLookup({ node, text, event }: EventContext): Message {
  const entries = formatCount(event.value, "entry", "entries");
  if (!text) return msg`${node} is asked for all that it holds, which is ${entries}`;
  if (event.value === 0) return msg`a miss: ${node} has nothing for ${quotedUrl(text)}`;
  return msg`a hit: ${node} has ${entries} for ${quotedUrl(text)}`;
}

/** Events that make, join, lock or fill things. */
export const structureTellers = {
  [EventType.Create]: tellCreation,
  [EventType.Name]: ({ text, nodeInfo }) => msg`the program calls this ${nodeInfo.kind} ${code(text)}`,
  [EventType.Alias]: ({ text, nodeInfo }) =>
    msg`a function returns this ${nodeInfo.kind}, and its caller names it ${code(text)}`,
  [EventType.Link]: ({ node, other, event }) =>
    event.value === LinkKind.Relay
      ? msg`the program's own code carries chunks from ${other} to ${node}`
      : msg`chunks can now flow from ${other} into ${node}`,
  [EventType.Lock]: tellLock,
  [EventType.Unlock]: ({ node, other, state }) =>
    msg`${other} releases its lock on ${node}${state.disturbedAt !== NEVER && ", which stays disturbed"}`,
  [EventType.Disturb]: tellDisturb,
  [EventType.Body]: ({ node, event, replay }) =>
    event.other === 0
      ? msg`${node} has no body, which is not the same as an empty one`
      : msg`the body of ${node} is now the stream “${replay.graph.name(event.other)}”`,
  [EventType.MarkUsed]: ({ node }) => msg`a what-if rule marks ${node} as used, although it has no body`,
  [EventType.Describe]: tellDescription,
  [EventType.Store]: tellStore,
  [EventType.Evict]: (context) => msg`${context.node} removes its entry for ${entryOf(context).url}`,
  [EventType.Lookup]: tellLookup,
} satisfies Record<number, Teller>;
