import { apiWords, isCall, isCode, type Api } from "../trace/apis";
import { detailAt } from "../trace/details";
import { formatNumber } from "../trace/format";
import type { Replay } from "../trace/replay";
import type { ChunkId, NodeId, Position } from "../trace/types";
import { code, msg, nodeName, plainText, type Message } from "./message";
import { excerpt, isFirstBody, namesakeOrdinal, shortUrl, titleOf } from "./titles";

/** The variable through which the program reaches a node at a position, and the path from it. */
export function pathTo(replay: Replay, node: NodeId, position: Position): { root: NodeId; path: string } | undefined {
  const { graph, trace } = replay;
  const through = (root: NodeId, property: string): ReturnType<typeof pathTo> => {
    const variable = graph.variable(root);
    return variable ? { root, path: variable + property } : undefined;
  };
  if (graph.variable(node)) return through(node, "");
  const bodyOwner = graph
    .bodyOwnersOf(node)
    .find((id) => graph.variable(id) && replay.state(id, position).body === node);
  if (bodyOwner) return through(bodyOwner, ".body");
  const { kind, owner = 0 } = trace.nodes[node];
  return trace.nodes[owner].kind === "transform" ? through(owner, `.${kind}`) : undefined;
}

/** What the program would call a node at a position, such as `reader` or `res.body`, if it has such a name. */
export function programName(replay: Replay, node: NodeId, position: Position): string | undefined {
  return pathTo(replay, node, position)?.path;
}

/** A node as a sentence would name it: "copy.body", "text()", "the tee", "the 2nd reader". Node 0 is "the program". */
export function nounOf(replay: Replay, node: NodeId, position: Position): Message {
  return node === 0 ? msg`the program` : nodeName(node, wordsFor(replay, node, position));
}

/** The same as plain text, for a label. */
export function nounFor(replay: Replay, node: NodeId, position: Position): string {
  return plainText(nounOf(replay, node, position));
}

/** The call that made a node or was refused: "cache.put()", "a visit". */
export function apiNoun(api: Api): Message {
  return isCode(api) ? code(apiWords(api)) : msg`${apiWords(api)}`;
}

/** True if a node goes by the call that made it, as `text()` and `pipeTo()` do. */
export function goesByItsCall({ trace, graph }: Replay, node: NodeId): boolean {
  const { kind, api, userDriven } = trace.nodes[node];
  if (graph.variable(node)) return false;
  return (
    (kind === "reader" && api === "forAwait") ||
    (isCall(api) && (kind === "pipe" || (kind === "reader" && !userDriven)))
  );
}

function wordsFor(replay: Replay, node: NodeId, position: Position): Message {
  const named = pathTo(replay, node, position);
  if (named) {
    const rank = namesakeOrdinal(replay, named.root);
    return msg`${rank && `the ${rank} `}${code(named.path)}`;
  }
  const { nodes } = replay.trace;
  const { kind, api, cacheName, owner = 0 } = nodes[node];
  if (goesByItsCall(replay, node)) return api === "forAwait" ? msg`the ${apiNoun(api)} loop` : apiNoun(api);
  if (nodes[owner].kind === "transform") return msg`${wordsFor(replay, owner, position)}'s ${kind} side`;
  if (kind === "page") return api === "clientRequest" ? msg`the client` : msg`the page`;
  if (kind === "cache") return msg`the cache "${cacheName}"`;
  if (kind === "writable") return msg`the writable stream`;
  const title = titleOf(replay, node);
  if (kind === "readable" && nodes[owner].kind === "tee" && api !== "fetch") return msg`${title}`;
  const [bodyOwner] = replay.graph.bodyOwnersOf(node);
  const isPlainBody = bodyOwner && !owner && !isFirstBody(replay, node) && nodes[bodyOwner].api === api;
  const url = isPlainBody && detailAt(replay.trace, replay.state(bodyOwner).http, "http")?.url;
  return url ? msg`the body of ${excerpt(shortUrl(url))}` : msg`the ${title || kind}`;
}

export function chunkNoun({ trace }: Replay, chunk: ChunkId): string {
  return `chunk ${formatNumber(trace.chunks.number[chunk])}`;
}
