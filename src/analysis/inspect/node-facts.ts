import { apiWords } from "../../trace/apis";
import { isFull } from "../../trace/backpressure";
import { describeError, detailAt, type HttpDetail } from "../../trace/details";
import { countBelow } from "../../trace/event-index";
import { Callback, EventType, nameIn } from "../../trace/events";
import { formatCount, formatSize } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import { NEVER, type NodeState } from "../../trace/state";
import type { NodeId, Position } from "../../trace/types";
import { nounFor } from "../narration/names";

export interface Fact {
  label: string;
  text: string;
  /** A node to name after the text. */
  node?: { id: NodeId; name: string };
  /** The event that made it so. */
  since?: number;
}

/** What there is to know of a node at a position. */
export interface NodeReport {
  facts: Fact[];
  /** The stream whose queue belongs with the node: itself, or a frame's body. 0 for none. */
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
  const isStream = kind === "readable" || kind === "writable";
  if (isStream) facts.ofStream(node, state);
  else if (kind === "request" || kind === "response") facts.ofFrame(node, state);
  else if (kind === "cache") facts.add("entries", String(state.entries));
  else facts.ofActor(node, state);
  facts.add("made by", apiWords(replay.trace.nodes[node].api), { since: replay.graph.createdAt(node) });
  return {
    facts: facts.all,
    stream: isStream ? node : state.body,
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

  add(label: string, text: string, { node = 0, since = NEVER } = {}): void {
    if (text === "" && node === 0) return;
    this.all.push({
      label,
      text,
      ...(node !== 0 && { node: { id: node, name: nounFor(this.#replay, node, this.#position) } }),
      ...(since !== NEVER && { since }),
    });
  }

  ofStream(stream: NodeId, state: NodeState): void {
    const { kind, highWaterMark, unit, bytes } = this.#replay.trace.nodes[stream];
    const desiredSize = this.#replay.desiredSize(stream, state);
    const isOpen = state.status === kind;
    const isClosing = isOpen && state.closeRequestedAt !== NEVER;
    const status =
      state.cancelledAt !== NEVER
        ? "closed, by cancel()"
        : isClosing
          ? `${kind}, closing once its queue is empty`
          : state.status;
    this.add("state", status, { since: isClosing ? state.closeRequestedAt : state.endedAt });
    this.#reason(state);
    this.add("locked", state.holder ? "yes, by" : "no", { node: state.holder, since: state.lockedAt });
    if (kind === "readable") {
      this.#flag("disturbed", state.disturbedAt);
      this.add("waiting reads", String(state.waitingReads));
    }
    const queued = state.queueTail - state.queueHead;
    const isPressed = isFull(this.#replay, stream, state);
    this.add("queue", queued === 0 ? "empty" : amount(queued, state.queueBytes, state.queueCharacters));
    this.add("desiredSize", `${desiredSize}${isPressed ? ", so under backpressure" : ""}`);
    const counting = { chunks: "counting chunks", bytes: "counting bytes", custom: "by its own size()" };
    if (highWaterMark !== undefined) this.add("highWaterMark", `${highWaterMark}${unit ? `, ${counting[unit]}` : ""}`);
    if (bytes) this.add("type", "bytes");
    this.#traffic(state);
  }

  ofFrame(bodyOwner: NodeId, state: NodeState): void {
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
    if (/^(source|sink|transform)$/.test(kind)) {
      this.add(
        "pending",
        pending.map((callback) => `${nameIn(Callback, callback).toLowerCase()}()`).join(", ") || "no callback",
      );
    }
    if (/^(reader|tee|pipe)$/.test(kind)) this.add("waiting reads", String(state.waitingReads));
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
