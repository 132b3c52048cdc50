import { detailAt } from "../../trace/details";
import { EventType, LinkKind } from "../../trace/events";
import { formatBytes, formatCount } from "../../trace/format";
import { NEVER } from "../../trace/state";
import type { NodeInfo, NodeKind } from "../../trace/types";
import { asCode, programName, shortUrl } from "./names";
import type { EventContext, Teller } from "./event-context";

const PURPOSE: Record<NodeKind, string> = {
  source: "a source of chunks",
  readable: "a readable stream",
  writable: "a writable stream",
  transform: "a transform, with a writable side in and a readable side out",
  reader: "a reader",
  writer: "a writer",
  tee: "a tee, which feeds two branches from one stream",
  pipe: "a pipe, which reads only as fast as its destination accepts",
  sink: "a sink, where chunks end up",
  request: "a Request",
  response: "a Response",
  cache: "a cache of responses",
  page: "the page, which reads what the service worker answers",
};

function capacity({ highWaterMark, unit }: NodeInfo): string {
  if (highWaterMark === undefined) return "";
  if (highWaterMark === 0) return " that asks for a chunk only when one is wanted";
  if (highWaterMark === Infinity) return " whose queue has no limit";
  if (unit === "custom") return ` whose high-water mark is ${highWaterMark}`;
  return ` whose queue is full at ${unit === "bytes" ? formatBytes(highWaterMark) : formatCount(highWaterMark, "chunk")}`;
}

/** "new ReadableStream() makes rows, a readable stream whose queue is full at 4 chunks". */
function tellCreation(context: EventContext): string {
  const { replay, event, nodeInfo } = context;
  const variable = replay.graph.variable(event.node);
  const maker = context.maker(nodeInfo);
  if (nodeInfo.kind === "page") return "a page opens, and will read what the service worker answers";
  if (nodeInfo.kind === "cache")
    return `${maker} opens ${nodeInfo.label.replace(/^Cache/, "the cache")}${variable ? ` as ${asCode(variable)}` : ""}`;
  return `${maker} makes ${variable ? `${asCode(variable)}, ` : ""}${PURPOSE[nodeInfo.kind]}${capacity(nodeInfo)}`;
}

function tellLock(context: EventContext): string {
  const { node, other, nodeInfo, otherInfo, event, replay, state } = context;
  const call = context.maker(otherInfo);
  if (otherInfo.kind === "tee") return `${call} locks ${node} for good and splits it into two branches`;
  if (otherInfo.kind === "pipe") return `${call} locks ${node} for as long as the pipe runs`;
  if (otherInfo.api === "forAwait") return `${other} locks ${node} for as long as it runs`;
  if (!otherInfo.userDriven) return `${other} locks ${node} with a ${otherInfo.kind} of its own`;
  const holder = programName(replay, event.other, event.index) ? other : `one ${otherInfo.kind}`;
  if (nodeInfo.kind === "writable") return `${call} locks ${node}, so only ${holder} can write to it`;
  return `${call} locks ${node}, so only ${holder} can read it${state.disturbedAt === NEVER ? "; nothing is read yet" : ""}`;
}

/** What comes of a Disturb event, as the tail of a sentence whose object is the stream. */
export function disturbance(context: EventContext): string {
  const { replay, event } = context;
  const frame = replay.graph
    .bodyOwnersOf(event.node)
    .findLast((id) => replay.state(id, event.index).body === event.node);
  return frame
    ? `it is disturbed, and ${asCode("bodyUsed")} turns true on ${context.noun(frame)}`
    : "it is disturbed for good";
}

function tellDisturb(context: EventContext): string {
  const { replay, event, node, other, otherInfo } = context;
  const cancels = replay.trace.events.type[event.index + 1] === EventType.Cancel;
  if (otherInfo.kind === "tee" && !cancels)
    return `a branch wants a chunk, so the tee starts to read ${node}: ${disturbance(context)}`;
  return `${other} ${cancels ? "cancels" : "starts to read"} ${node}, so ${disturbance(context)}`;
}

function tellDescription({ replay, event, node }: EventContext): string {
  const http = detailAt(replay.trace, event.detail, "http");
  if (!http) return `${node} gets its headers`;
  const headers = formatCount(http.headers.length, "header");
  if (http.status !== undefined) return `${node} has status ${http.status} and ${headers}`;
  return `${node} asks to ${http.method ?? "GET"} ${shortUrl(http.url)}, with ${headers}`;
}

function entryOf({ replay, event }: EventContext): { url: string; bytes: number } {
  const entry = detailAt(replay.trace, event.detail, "entry");
  return { url: entry ? shortUrl(entry.url) : "an entry", bytes: entry?.bytes ?? 0 };
}

function tellStore(context: EventContext): string {
  const { url, bytes } = entryOf(context);
  if (bytes === 0) return `${context.node} stores ${url}, with a response that has no content`;
  return `the whole body has arrived, so ${context.node} stores ${url} (${formatBytes(bytes)})`;
}

function tellLookup({ node, text, event }: EventContext): string {
  const entries = formatCount(event.value, "entry", "entries");
  if (!text || text === "every entry") return `${node} is asked for all that it holds, which is ${entries}`;
  const wanted = ` for ${shortUrl(text)}`;
  if (event.value === 0) return `a miss: ${node} has nothing${wanted}`;
  return `a hit: ${node} has ${entries}${wanted}`;
}

/** Events that make, join, lock or fill things. */
export const structureTellers = {
  [EventType.Create]: tellCreation,
  [EventType.Name]: ({ text, nodeInfo }) => `the program calls this ${nodeInfo.kind} ${asCode(text)}`,
  [EventType.Link]: ({ node, other, event }) =>
    event.value === LinkKind.Relay
      ? `the program's own code carries chunks from ${other} to ${node}`
      : `Chunks can now flow from ${other} into ${node}`,
  [EventType.Lock]: tellLock,
  [EventType.Unlock]: ({ node, other, state }) =>
    `${other} releases its lock on ${node}${state.disturbedAt === NEVER ? "" : ", which stays disturbed"}`,
  [EventType.Disturb]: tellDisturb,
  [EventType.Body]: ({ node, event, replay }) =>
    event.other === 0
      ? `${node} has no body, which is not the same as an empty one`
      : `the body of ${node} is now the stream “${replay.graph.name(event.other)}”`,
  [EventType.MarkUsed]: ({ node }) => `a what-if rule marks ${node} as used, though it has no body`,
  [EventType.Describe]: tellDescription,
  [EventType.Store]: tellStore,
  [EventType.Evict]: (context) => `${context.node} drops its entry for ${entryOf(context).url}`,
  [EventType.Lookup]: tellLookup,
} satisfies Record<number, Teller>;
