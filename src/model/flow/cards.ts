import { isOneOf } from "../../trace/apis";
import type { Replay } from "../../trace/replay";
import { NEVER } from "../../trace/state";
import type { NodeId, NodeKind } from "../../trace/types";
import { maxBy } from "../collections";
import { isBodyOwner } from "../groups";
import { endOf, type NodeEnd } from "../node-state";
import { NONE, type Card, type CardRole } from "./types";

/** Makes the card for some nodes that are folded together. Its words, lines and stack are filled in later. */
export function makeCard(replay: Replay, nodes: NodeId[]): Card {
  const { trace, graph } = replay;
  const all = (kind: NodeKind): NodeId[] => nodes.filter((node) => trace.nodes[node].kind === kind);
  const { role, node } = classify(replay, nodes);
  const isUpload = (stream: NodeId): boolean => role === "fetch" && !graph.bodiesOf(node).includes(stream);
  const readables = all("readable").filter((stream) => stream === node || !isUpload(stream));
  const queues = [...readables, ...all("writable")];
  const [stream = 0] = queues;
  const owners = stream ? graph.bodyOwnersOf(stream) : nodes.filter((id) => isBodyOwner(trace.nodes[id].kind));
  const { site, kind, calledAt } = trace.nodes[node];
  const ends = queues.length > 0 && role !== "consumer" && role !== "relay" ? queues : endersOf(role, node, all);
  return {
    id: NONE,
    role,
    node,
    kind,
    nodes,
    name: "",
    isNamed: false,
    aliases: [],
    subtitle: "",
    site,
    stack: NONE,
    queues,
    stream,
    bodyOwner: owners.find((owner) => graph.variable(owner)) ?? owners[0] ?? 0,
    linesIn: [],
    linesOut: [],
    caller: NONE,
    peakQueue: { chunks: 0, bytes: 0, characters: 0 },
    bornAt: (calledAt ?? graph.createdAt(nodes[0])) + 1,
    ...jointEnd(ends.map((id) => endOf(replay, id))),
  };
}

/** A card is what the first of these kinds of node makes it. */
const ROLES: [NodeKind, CardRole][] = [
  ["transform", "transform"],
  ["writable", "sink"],
  ["source", "source"],
  ["page", "page"],
  ["cache", "cache"],
  ["sink", "sink"],
  ["tee", "tee"],
  ["reader", "consumer"],
  ["writer", "producer"],
  ["readable", "branch"],
];

function classify({ trace }: Replay, nodes: NodeId[]): { role: CardRole; node: NodeId } {
  const first = (kind: NodeKind): NodeId | undefined => nodes.find((node) => trace.nodes[node].kind === kind);
  const ofFetch = nodes.filter((node) => trace.nodes[node].api === "fetch");
  if (ofFetch.length > 0) {
    const last = (kind: NodeKind): NodeId | undefined => ofFetch.findLast((node) => trace.nodes[node].kind === kind);
    return { role: "fetch", node: last("response") ?? last("sink") ?? ofFetch[0] };
  }
  for (const [kind, role] of ROLES) {
    const node = first(kind);
    if (node === undefined) continue;
    if (kind === "writable" && first("source")) return { role: "transform", node };
    if (role === "consumer" && first("writer")) return { role: "relay", node };
    if (role !== "source") return { role, node };
    const { api, owner = node } = trace.nodes[node];
    if (isOneOf(api, ["cache.add", "cache.addAll"])) return { role: "fetch", node: owner };
    // A body that the program did not make as a stream is known by its Request or Response.
    const message = nodes.find((id) => isBodyOwner(trace.nodes[id].kind) && trace.nodes[id].api === api);
    return { role, node: message ?? owner };
  }
  return { role: "message", node: nodes[0] };
}

/** The nodes with whose end a card ends, if its queues do not tell. */
function endersOf(role: CardRole, node: NodeId, all: (kind: NodeKind) => NodeId[]): NodeId[] {
  if (role === "consumer" || role === "relay" || role === "producer") return [...all("reader"), ...all("writer")];
  // A sink with no stream, or a fetch with no answer, ends with the reader that feeds it.
  const [message] = all("response");
  return (role === "sink" || role === "fetch") && !message ? all("reader").slice(-1) : [node];
}

/** A card ends with the last of its nodes, and in the way of the first one that did not end well. */
function jointEnd(ends: NodeEnd[]): Pick<Card, "endedAt" | "ending" | "reason"> {
  const unhappy = ends.filter(({ event, ending }) => event !== NEVER && ending !== "done");
  const cause = maxBy(unhappy, ({ event }) => -event);
  const last = maxBy(ends, ({ event }) => event);
  if (!last || (!cause && ends.some(({ event }) => event === NEVER))) return { endedAt: Infinity, reason: 0 };
  return { endedAt: last.event + 1, ending: cause?.ending ?? "done", reason: cause?.reason ?? 0 };
}
