import { type Api, apiWords, isOneOf } from "../../trace/apis";
import { detailAt, type EntryDetail } from "../../trace/details";
import { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import { isPlainVisit } from "../../model/groups";
import { shortUrl, titleOf } from "../../model/titles";
import type { NodeId } from "../../trace/types";
import { textWidth, type Font } from "../text";

const LOCKING_CONSTRUCTORS: Api[] = [
  "new ReadableStreamDefaultReader",
  "new ReadableStreamBYOBReader",
  "new WritableStreamDefaultWriter",
];

/** The program's own names are set as code. */
export function titleFont({ graph }: Replay, node: NodeId): Font {
  return graph.variable(node) ? "variable" : "title";
}

export function titleWidth(replay: Replay, node: NodeId): number {
  return Math.ceil(textWidth(titleOf(replay, node), titleFont(replay, node)));
}

/** The line of code or the role to show under a node's name, or "" if the name says it all. */
export function subtitleOf(replay: Replay, node: NodeId): string {
  const { kind, label, api, bytes, cacheName } = replay.trace.nodes[node];
  const name = replay.graph.name(node);
  if (kind === "page") return requestLineOf(replay, node);
  if (kind === "reader" && bytes) return replay.graph.variable(node) ? "BYOB reader" : "";
  if (kind === "cache") return replay.graph.variable(node) ? `"${cacheName}"` : "";
  // A constructor only repeats what the shape and the stream beside it show.
  const subtitle =
    (kind === "reader" || kind === "writer") && !isOneOf(api, LOCKING_CONSTRUCTORS) ? apiWords(api) : label;
  return subtitle === name ? "" : subtitle;
}

function requestLineOf(replay: Replay, page: NodeId): string {
  const http = isPlainVisit(replay, page + 1) && detailAt(replay.trace, replay.state(page + 1).http, "http");
  return http ? shortUrl(http.url) : "";
}

/** The fixed lines under a tee or a pipe. */
export function captionOf({ trace, graph }: Replay, node: NodeId): string[] {
  const { api, options = [] } = trace.nodes[node];
  return [graph.variable(node) ?? apiWords(api), ...options].filter(Boolean);
}

/** True for the program's own reader of a byte stream, where it matters whether a read was zero-copy. */
export function showsRoute({ trace, graph }: Replay, node: NodeId): boolean {
  const { kind, userDriven } = trace.nodes[node];
  return kind === "reader" && !!userDriven && graph.incoming(node).some(({ from }) => trace.nodes[from].bytes);
}

/** The most entries that a cache ever holds. */
export function mostEntries(replay: Replay, cache: NodeId): number {
  let most = 0;
  replay.scan(cache, ({ entries }) => (most = Math.max(most, entries)));
  return most;
}

/** The indices of a node's events of these types. */
export function eventsOf(replay: Replay, node: NodeId, ...types: EventType[]): Uint32Array {
  return replay.history(node).filter((index) => types.includes(replay.trace.events.type[index] as EventType));
}

export function everRead(replay: Replay, stream: NodeId): boolean {
  return replay.history(stream).some((index) => replay.trace.events.type[index] === EventType.Disturb);
}

export function entryName({ method, url }: EntryDetail): string {
  return `${method === "GET" ? "" : `${method} `}${shortUrl(url)}`;
}
