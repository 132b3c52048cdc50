import { nounFor } from "../../../model/names";
import { apiWords } from "../../../trace/apis";
import type { NodeId } from "../../../trace/types";
import { accessTo, cacheOperations, frameOperations } from "./body-operations";
import { method, type Operation, type Situation } from "./operation";
import {
  controllerOperations,
  heldCallbackOperations,
  readableOperations,
  readerOperations,
  sideOf,
  writableOperations,
  writerOperations,
} from "./stream-operations";

/** What can be done with a node, by a line at the end of the program. */
export interface Offer {
  /** What the labels that begin with a dot are called on. */
  subject: string;
  operations: Operation[];
  /** Why the node itself cannot be named. What drives it may still be on offer. */
  outOfReach?: string;
}

export function offerFor(at: Situation, selected: NodeId): Offer {
  const node = handleOf(at, selected);
  const cache = at.replay.trace.nodes[node].kind === "cache" ? accessTo(at, node) : undefined;
  if (cache) return { subject: cache.on, operations: cacheOperations(at, node, cache) };
  const driving = drivingOperations(at, node);
  const path = at.paths.get(node);
  if (path) return { subject: path, operations: [...driving, ...ownOperations(at, node, path)] };
  const subject = nounFor(at.replay, selected, at.replay.length);
  return { subject, operations: driving, outOfReach: whyOutOfReach(at, node) };
}

/** An operation, or one of an operation's choices. */
export function findOperation({ operations }: Offer, id: string): Operation | undefined {
  return operations.flatMap((operation) => operation.choices ?? operation).find((operation) => operation.id === id);
}

/** A source or sink is handled through its stream, and a body through its Request or Response. */
function handleOf({ replay, paths }: Situation, node: NodeId): NodeId {
  const { kind, owner } = replay.trace.nodes[node];
  const stream = (kind === "source" || kind === "sink") && owner ? owner : node;
  const frames = replay.graph.bodyOwnersOf(stream);
  return frames.findLast((frame) => paths.has(frame) && replay.state(frame).body === stream) ?? stream;
}

function ownOperations(at: Situation, node: NodeId, on: string): Operation[] {
  switch (at.replay.trace.nodes[node].kind) {
    case "request":
    case "response":
      return frameOperations(at, node, on);
    case "readable": {
      const wrapping = method("", `new Response(${on})`, { binds: at.outline.fresh("res") }, at.foresee.spent(node));
      return [...readableOperations(at, node, on), wrapping];
    }
    case "writable":
      return writableOperations(at, node, on);
    case "transform":
      return [
        ...writableOperations(at, sideOf(at, node, "writable"), on, ".writable"),
        ...readableOperations(at, sideOf(at, node, "readable"), on, ".readable"),
      ];
    case "reader":
      return readerOperations(at, node, on);
    case "writer":
      return writerOperations(at, node, on);
    default:
      return [];
  }
}

/** What the source, transform or sink behind a node can be told to do. */
function drivingOperations(at: Situation, node: NodeId): Operation[] {
  const { nodes } = at.replay.trace;
  const stream = at.replay.state(node).body || node;
  const { owner = 0 } = nodes[stream];
  const isActor = (id: NodeId): boolean => /^(source|sink|transform)$/.test(nodes[id].kind) && id !== 0;
  const actor = [stream, owner].find(isActor) ?? nodes.findIndex((info, id) => info.owner === stream && isActor(id));
  return [...controllerOperations(at, stream), ...(actor > 0 ? heldCallbackOperations(at, actor) : [])];
}

function whyOutOfReach({ replay }: Situation, node: NodeId): string {
  const { kind, userDriven, api } = replay.trace.nodes[node];
  const name = nounFor(replay, node, replay.length);
  if (kind === "page") return "The page is outside the program, so no line can name it.";
  if (kind === "tee" || kind === "pipe" || (kind === "reader" && !userDriven)) {
    return `This ${kind} works inside ${apiWords(api)}, so no line can name it. Select a stream beside it.`;
  }
  const frame = replay.graph.bodyOwnersOf(node).find((each) => replay.state(each).body !== node);
  if (frame)
    return `No variable at the top level holds ${name}, which is no longer the body of ${nounFor(replay, frame, replay.length)}.`;
  return `No variable at the top level holds ${name}, so a new line cannot reach it. Keep it in one to handle it here.`;
}
