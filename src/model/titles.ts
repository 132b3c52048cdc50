import { formatNumber } from "../trace/format";
import type { Replay } from "../trace/replay";
import type { NodeId } from "../trace/types";

// Intl.PluralRules is too slow for a run with 100,000 namesakes.
const SUFFIXES = ["th", "st", "nd", "rd"];

const LONGEST_QUOTE = 70;

export function ordinal(rank: number): string {
  const isTeen = Math.floor(rank / 10) % 10 === 1;
  return formatNumber(rank) + (SUFFIXES[isTeen ? 0 : rank % 10] ?? "th");
}

/** "2nd" for the second node that the program keeps in a variable of one name, and "" for the first. */
export function namesakeOrdinal({ graph }: Replay, node: NodeId): string {
  return graph.rank(node) > 1 ? ordinal(graph.rank(node)) : "";
}

/** True for a stream that was the body of a Request or Response until clone() gave it a branch instead. */
export function isFirstBody({ graph }: Replay, stream: NodeId): boolean {
  return graph
    .bodyOwnersOf(stream)
    .some((bodyOwner) => graph.bodiesOf(bodyOwner).length > 1 && graph.bodiesOf(bodyOwner)[0] === stream);
}

/** What a node is called in a picture or a list, where it has to be told from its namesakes. */
export function titleOf(replay: Replay, node: NodeId): string {
  const { kind, label, api, owner } = replay.trace.nodes[node];
  const variable = replay.graph.variable(node);
  const rank = namesakeOrdinal(replay, node);
  if (variable) return rank ? `${variable} (${rank})` : variable;
  if (kind === "transform" && api === "new TransformStream") return "TransformStream";
  return !owner && isFirstBody(replay, node) ? "first body" : label;
}

/** The path and query of a URL, which are what tell one request from another. */
export function shortUrl(url: string): string {
  return url.replace(/^https?:\/\/[^/]*/, "") || url;
}

/** Text from the program, on one line and cut short. */
export function excerpt(text: string): string {
  const line = text
    .slice(0, LONGEST_QUOTE * 4)
    .replace(/\s+/g, " ")
    .trim();
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE - 1).toWellFormed()}…` : line;
}
