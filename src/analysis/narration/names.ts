import { describeError, detailAt } from "../../trace/details";
import type { Replay } from "../../trace/replay";
import type { ChunkId, DetailId, NodeId, Position } from "../../trace/types";

const LONGEST_QUOTE = 70;

/** What the program would call a node at a position, such as `reader` or `res.body`, if it has such a name. */
export function programName(replay: Replay, node: NodeId, position: Position): string | undefined {
  const { graph, trace } = replay;
  const variable = graph.variable(node);
  if (variable) return variable;
  for (const frame of graph.framesOf(node)) {
    const name = graph.variable(frame);
    if (name && replay.state(frame, position).body === node) return `${name}.body`;
  }
  const { kind, owner = 0 } = trace.nodes[node];
  const transform = trace.nodes[owner].kind === "transform" ? graph.variable(owner) : undefined;
  return transform && `${transform}.${kind}`;
}

/** A node as a sentence would name it: "copy.body", "text()", "the tee". */
export function nounFor(replay: Replay, node: NodeId, position: Position): string {
  if (node === 0) return "the program";
  const name = programName(replay, node, position);
  if (name) return name;
  const { kind, label, via, userDriven, owner = 0 } = replay.trace.nodes[node];
  if (kind === "reader" && !userDriven && via) return via === "for await" ? "the for await loop" : via;
  const ownerInfo = replay.trace.nodes[owner];
  if (ownerInfo.kind === "transform") return `the ${kind} side of ${nounFor(replay, owner, position)}`;
  return /^branch \d|\)$/.test(label) ? label : `the ${label || kind}`;
}

export function chunkNoun({ trace }: Replay, chunk: ChunkId): string {
  return `chunk ${trace.chunks.number[chunk].toLocaleString("en-US")}`;
}

/** Text from the program, on one line and cut short. */
export function excerpt(text: string): string {
  const line = text
    .slice(0, LONGEST_QUOTE * 4)
    .replace(/\s+/g, " ")
    .trim();
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE - 1).toWellFormed()}…` : line;
}

/** An error or reason in brackets, with a space before it, or nothing. */
export function reasonAside({ trace }: Replay, detail: DetailId): string {
  const error = detailAt(trace, detail, "error");
  const text = error ? excerpt(describeError(error)).replace(/\.$/, "") : "";
  return text && text !== "undefined" ? ` (${text})` : "";
}

/** Ends a sentence, and gives it a capital unless it starts with a name from the program. */
export function sentence(text: string): string {
  const capitalised = text.replace(
    /^(the|an?|both|chunk(?= \d)|branch(?= \d)) /,
    (word) => word[0].toUpperCase() + word.slice(1),
  );
  return /[.!?]$/.test(capitalised) ? capitalised : `${capitalised}.`;
}

/** A URL without its origin, which in a simulated run says nothing. */
export function shortUrl(url: string): string {
  return excerpt(url.replace(/^https?:\/\/[^/]+(?=\/.)/, ""));
}
