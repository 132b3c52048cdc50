import { isBodyOwner, isStream } from "../../model/groups";
import { code, join, msg, type Message, type MessagePiece } from "../../model/message";
import { apiNoun, nounOf } from "../../model/names";
import { conditionOf, queueLength } from "../../model/node-state";
import { isFull } from "../../trace/backpressure";
import { describeError, detailAt, type HttpDetail } from "../../trace/details";
import { countBelow } from "../../trace/event-index";
import { Callback, EventType, nameIn } from "../../trace/events";
import { formatCount, formatSize } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import { NEVER, type NodeState } from "../../trace/state";
import type { NodeId, Position } from "../../trace/types";

export interface Fact {
  label: string;
  value: Message;
  /** The event that made it so. */
  since?: number;
}

/** What there is to know of a node at a position. */
export interface NodeReport {
  facts: Fact[];
  /** The stream whose queue belongs with the node: itself, or the body of a Request or Response. 0 for none. */
  stream: NodeId;
  http?: HttpDetail;
  /** The events so far that mention the node, or a stream that was then its body. */
  history: Uint32Array;
}

/** Undefined before the node is made. */
export function inspectNode(replay: Replay, node: NodeId, position: Position): NodeReport | undefined {
  const state = replay.state(node, position);
  if (!state.created) return undefined;
  const { kind } = replay.trace.nodes[node];
  const facts = new FactList(replay, position);
  if (isStream(kind)) facts.ofStream(node, state);
  else if (isBodyOwner(kind)) facts.ofBodyOwner(node, state);
  else if (kind === "cache") facts.add("entries", String(state.entries));
  else facts.ofActor(node, state);
  facts.add("made by", apiNoun(replay.trace.nodes[node].api), { since: replay.graph.createdAt(node) });
  return {
    facts: facts.all,
    stream: isStream(kind) ? node : state.body,
    http: detailAt(replay.trace, state.http, "http"),
    history: historyOf(replay, node, state.body, position),
  };
}

function historyOf(replay: Replay, node: NodeId, body: NodeId, position: Position): Uint32Array {
  const [own, bodys] = [node, body].map((id) => {
    const events = replay.history(id);
    return events.subarray(0, id === 0 ? 0 : countBelow(events, position));
  });
  if (bodys.length === 0) return own;
  const { events } = replay.trace;
  const extra = own.filter((index) => events.node[index] !== body && events.other[index] !== body);
  const merged = new Uint32Array(bodys.length + extra.length);
  merged.set(bodys);
  merged.set(extra, bodys.length);
  return merged.sort();
}

class FactList {
  readonly all: Fact[] = [];
  readonly #replay: Replay;
  readonly #position: Position;

  constructor(replay: Replay, position: Position) {
    this.#replay = replay;
    this.#position = position;
  }

  /** `node` is named after the words. */
  add(label: string, words: MessagePiece, { node = 0, since = NEVER } = {}): void {
    const value = join([words, node !== 0 && nounOf(this.#replay, node, this.#position)], " ");
    if (value.length > 0) this.all.push({ label, value, ...(since !== NEVER && { since }) });
  }

  ofStream(stream: NodeId, state: NodeState): void {
    const { kind, highWaterMark, unit, bytes } = this.#replay.trace.nodes[stream];
    const desiredSize = this.#replay.desiredSize(stream, state);
    const condition = conditionOf(state);
    if (condition === "closing")
      this.add("state", `${kind}, closing once its queue is empty`, { since: state.closeRequestedAt });
    else
      this.add("state", condition === "cancelled" ? msg`closed, by ${code("cancel()")}` : state.status, {
        since: state.endedAt,
      });
    this.#reason(state);
    this.add("locked", state.holder ? "yes, by" : "no", { node: state.holder, since: state.lockedAt });
    if (kind === "readable") {
      this.#flag("disturbed", state.disturbedAt);
      this.add("waiting reads", String(state.waitingReads));
    }
    const queued = queueLength(state);
    const isPressed = isFull(this.#replay, stream, state);
    this.add("queue", queued === 0 ? "empty" : amount(queued, state.queueBytes, state.queueCharacters));
    this.add("desiredSize", `${desiredSize}${isPressed ? ", so under backpressure" : ""}`);
    const counting = { chunks: "counting chunks", bytes: "counting bytes", custom: "by its own size()" };
    if (highWaterMark !== undefined) this.add("highWaterMark", `${highWaterMark}${unit ? `, ${counting[unit]}` : ""}`);
    if (bytes) this.add("type", "bytes");
    this.#traffic(state);
  }

  ofBodyOwner(bodyOwner: NodeId, state: NodeState): void {
    const http = detailAt(this.#replay.trace, state.http, "http");
    this.add("url", http?.url ?? "");
    this.add("method", http?.method ?? "");
    this.add("status", String(http?.status ?? ""));
    const usedAt = this.#replay.bodyUsedAt(bodyOwner, this.#position);
    this.add("bodyUsed", String(usedAt !== NEVER), { since: usedAt });
    this.add("body", state.body ? "" : "null", { node: state.body });
    if (state.body) this.ofStream(state.body, this.#replay.state(state.body, this.#position));
  }

  /** A source, sink, transform, reader, writer, tee, pipe or page. */
  ofActor(node: NodeId, state: NodeState): void {
    const { trace, graph } = this.#replay;
    const { kind, options = [] } = trace.nodes[node];
    this.add("state", state.status, { since: state.endedAt });
    this.#reason(state);
    const pending = Object.values(Callback).filter((callback) => state.pendingCallbacks & (1 << callback));
    if (["source", "sink", "transform"].includes(kind)) {
      this.add(
        "pending",
        pending.length > 0
          ? join(
              pending.map((callback) => code(`${nameIn(Callback, callback).toLowerCase()}()`)),
              ", ",
            )
          : "no callback",
      );
    }
    if (["reader", "tee", "pipe"].includes(kind)) this.add("waiting reads", String(state.waitingReads));
    this.add("options", options.join(", "));
    for (const edge of [...graph.incoming(node), ...graph.outgoing(node)]) {
      if (edge.createdAt >= this.#position) continue;
      const other = edge.from === node ? edge.to : edge.from;
      const otherState = this.#replay.state(other, this.#position);
      if (edge.kind !== "lock") this.add(edge.from === node ? "feeds" : "fed by", "", { node: other });
      else if (otherState.holder === node)
        this.add("holds the lock on", "", { node: other, since: otherState.lockedAt });
      if (kind === "writer" && otherState.holder === node)
        this.add("desiredSize", String(this.#replay.desiredSize(other, otherState)));
    }
    this.#traffic(state);
  }

  #flag(label: string, since: number): void {
    const by =
      since !== NEVER && this.#replay.event(since).type === EventType.Disturb ? this.#replay.event(since).other : 0;
    this.add(label, since === NEVER ? "no" : by ? "yes, by" : "yes", { node: by, since });
  }

  #reason({ reason }: NodeState): void {
    const error = detailAt(this.#replay.trace, reason, "error");
    if (error) this.add("reason", describeError(error));
  }

  #traffic(state: NodeState): void {
    const { received, sent, discarded } = state;
    if (received > 0) this.add("taken in", amount(received, state.receivedBytes, state.receivedCharacters));
    if (sent > 0) this.add("passed on", amount(sent, state.sentBytes, state.sentCharacters));
    if (discarded > 0) this.add("dropped", formatCount(discarded, "chunk"));
  }
}

function amount(chunks: number, bytes: number, characters: number): string {
  return [formatCount(chunks, "chunk"), formatSize(bytes, characters)].filter(Boolean).join(", ");
}
