import { detailAt } from "../../trace/details";
import { EventType, LinkKind } from "../../trace/events";
import { formatBytes, formatCount } from "../../trace/format";
import { NEVER } from "../../trace/state";
import type { NodeInfo, NodeKind } from "../../trace/types";
import { programName, shortUrl } from "./names";
import type { Scene, Teller } from "./scene";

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

/** "new Response() makes res, a Response". */
export function tellCreation({ replay, event, nodeInfo }: Scene): string {
  const name = replay.graph.variable(event.node);
  const what = PURPOSE[nodeInfo.kind] + capacity(nodeInfo);
  if (nodeInfo.kind === "cache") return `${nodeInfo.via || "the program"} opens ${name ?? nodeInfo.label}, ${what}`;
  if (nodeInfo.kind === "page") return "the page asks for something, and will read what the service worker answers";
  return `${nodeInfo.via || "the program"} makes ${name ? `${name}, ` : ""}${what}`;
}

function tellLock(scene: Scene): string {
  const { node, nodeInfo, otherInfo, event, replay, state } = scene;
  const call = otherInfo.via || scene.other;
  if (otherInfo.kind === "tee") return `${call} locks ${node} for good and tees it into two branches`;
  if (otherInfo.kind === "pipe") return `${call} locks ${node} for as long as the pipe runs`;
  if (!otherInfo.userDriven) return `${scene.other} locks ${node} with a ${otherInfo.kind} of its own`;
  const holder = programName(replay, event.other, event.index) ?? `a ${otherInfo.kind}`;
  if (nodeInfo.kind === "writable") return `${call} locks ${node}, so only ${holder} can write to it`;
  return `${call} locks ${node} to ${holder}${state.disturbedAt === NEVER ? "; nothing is read yet" : ""}`;
}

function tellDisturb(scene: Scene): string {
  const { replay, event } = scene;
  const frame = replay.graph.framesOf(event.node).find((id) => replay.state(id, event.index).body === event.node);
  const used = frame ? `, and bodyUsed turns true on ${scene.noun(frame)}` : " for good";
  const cancels = replay.trace.events.type[event.index + 1] === EventType.Cancel;
  return `${scene.other} ${cancels ? "cancels" : "starts to read"} ${scene.node}, so it is disturbed${used}`;
}

function tellDescription({ replay, event, node }: Scene): string {
  const http = detailAt(replay.trace, event.detail, "http");
  if (!http) return `${node} gets its headers`;
  const headers = formatCount(http.headers.length, "header");
  if (http.status !== undefined) return `${node} has status ${http.status} and ${headers}`;
  return `${node} asks to ${http.method ?? "GET"} ${shortUrl(http.url)}, with ${headers}`;
}

function entryOf({ replay, event }: Scene): { url: string; size: string } {
  const entry = detailAt(replay.trace, event.detail, "entry");
  return { url: entry ? shortUrl(entry.url) : "an entry", size: formatBytes(entry?.bytes ?? 0) };
}

function tellLookup({ node, text, event }: Scene): string {
  const wanted = text ? ` for ${shortUrl(text)}` : "";
  if (event.value === 0) return `a miss: ${node} has nothing${wanted}`;
  return `a hit: ${node} has ${formatCount(event.value, "entry", "entries")}${wanted}, and hands out a fresh, unread copy`;
}

/** Events that make, join, lock or fill things. */
export const structureTellers = {
  [EventType.Create]: tellCreation,
  [EventType.Name]: ({ text, nodeInfo }) => `the program calls this ${nodeInfo.kind} ${text}`,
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
  [EventType.Store]: (scene) =>
    `the whole body has arrived, so ${scene.node} stores ${entryOf(scene).url} (${entryOf(scene).size})`,
  [EventType.Evict]: (scene) => `${scene.node} drops its entry for ${entryOf(scene).url}`,
  [EventType.Lookup]: tellLookup,
} satisfies Record<number, Teller>;
