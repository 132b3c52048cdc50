import { apiWords, isCall } from "../../trace/apis";
import { describeError, detailAt } from "../../trace/details";
import { formatNumber } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import { namesakeOrdinal, titleOf } from "../../model/titles";
import type { ChunkId, DetailId, NodeId, Position } from "../../trace/types";

const LONGEST_QUOTE = 70;

// While a sentence is being made, these two private-use characters stand round the program's own names.
const CODE_START = "\ue000";
const CODE_END = "\ue001";
const CODE_MARKS = /[\ue000\ue001]/g;

export function asCode(text: string): string {
  return CODE_START + withoutMarks(text) + CODE_END;
}

export function withoutMarks(text: string): string {
  return text.replace(CODE_MARKS, "");
}

/** A marked sentence in pieces: prose at the even places, and code at the odd ones. */
export function splitAtMarks(text: string): string[] {
  return text.split(CODE_MARKS);
}

/** The variable through which the program reaches a node at a position, and the path from it. */
export function pathTo(replay: Replay, node: NodeId, position: Position): { root: NodeId; path: string } | undefined {
  const { graph, trace } = replay;
  const through = (root: NodeId, property: string): ReturnType<typeof pathTo> => {
    const variable = graph.variable(root);
    return variable ? { root, path: variable + property } : undefined;
  };
  if (graph.variable(node)) return through(node, "");
  const frame = graph.bodyOwnersOf(node).find((id) => graph.variable(id) && replay.state(id, position).body === node);
  if (frame) return through(frame, ".body");
  const { kind, owner = 0 } = trace.nodes[node];
  return trace.nodes[owner].kind === "transform" ? through(owner, `.${kind}`) : undefined;
}

/** What the program would call a node at a position, such as `reader` or `res.body`, if it has such a name. */
export function programName(replay: Replay, node: NodeId, position: Position): string | undefined {
  return pathTo(replay, node, position)?.path;
}

/** A node as a sentence would name it: "copy.body", "text()", "the tee", "the 2nd reader". */
export function nounFor(replay: Replay, node: NodeId, position: Position): string {
  return withoutMarks(markedNoun(replay, node, position));
}

export function markedNoun(replay: Replay, node: NodeId, position: Position): string {
  if (node === 0) return "the program";
  const named = pathTo(replay, node, position);
  if (named) {
    const rank = namesakeOrdinal(replay, named.root);
    return rank ? `the ${rank} ${asCode(named.path)}` : asCode(named.path);
  }
  const { kind, api, userDriven, owner = 0 } = replay.trace.nodes[node];
  if (kind === "reader" && api === "forAwait") return `the ${asCode(apiWords(api))} loop`;
  if (isCall(api) && (kind === "pipe" || (kind === "reader" && !userDriven))) return asCode(apiWords(api));
  if (replay.trace.nodes[owner].kind === "transform") return `${markedNoun(replay, owner, position)}'s ${kind} side`;
  if (kind === "page") return "the page";
  const title = titleOf(replay, node);
  const [frame] = replay.graph.bodyOwnersOf(node);
  const url = title === "body" && frame && detailAt(replay.trace, replay.state(frame).http, "http")?.url;
  if (url) return `the body of ${shortUrl(url)}`;
  if (kind === "cache") return title.replace(/^Cache/, "the cache");
  if (title === "writable") return "the writable stream";
  return /^branch \d/.test(title) ? title : `the ${title || kind}`;
}

export function chunkNoun({ trace }: Replay, chunk: ChunkId): string {
  return `chunk ${formatNumber(trace.chunks.number[chunk])}`;
}

/** Text from the program, on one line and cut short. */
export function excerpt(text: string): string {
  const line = withoutMarks(text.slice(0, LONGEST_QUOTE * 4))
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
    /^(the|an?|both|chunks?(?= \d)|branch(?= \d)) /,
    (word) => word[0].toUpperCase() + word.slice(1),
  );
  return /[.!?]$/.test(capitalised) ? capitalised : `${capitalised}.`;
}

/** A URL without its origin, which in a simulated run says nothing. */
export function shortUrl(url: string): string {
  return excerpt(url.replace(/^https?:\/\/[^/]+(?=\/)/, ""));
}
