import { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";

/** The line of code or the role to show under a node's name, or "" if the name says it all. */
export function subtitleOf({ trace, graph }: Replay, node: NodeId): string {
  const { kind, label, via, bytes } = trace.nodes[node];
  const name = graph.name(node);
  if (kind === "page") return "";
  if (kind === "reader" && bytes) return /byob/i.test(name) ? "" : "BYOB reader";
  // A constructor only repeats what the shape and the stream beside it show.
  const subtitle = (kind === "reader" || kind === "writer") && !via.startsWith("new ") ? via : label;
  return subtitle === name ? "" : subtitle;
}

/** The fixed lines under a tee or a pipe. */
export function captionOf({ trace, graph }: Replay, node: NodeId): string[] {
  const { via, options = [] } = trace.nodes[node];
  return [graph.variable(node) ?? via, ...options].filter(Boolean);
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

/** The path and query of a URL, which is the part that tells one request from another. */
export function shortUrl(url: string): string {
  return url.replace(/^https?:\/\/[^/]*/, "") || url;
}
