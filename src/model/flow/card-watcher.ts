import { Awaited, Callback, EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import { NEVER, type NodeState } from "../../trace/state";
import type { NodeId, NodeKind, Position } from "../../trace/types";
import { conditionOf, queueLength } from "../node-state";
import { ACTIVITIES, type Activity, type Card, type Line } from "./types";

const WORK_CALLBACKS = [
  Callback.Start,
  Callback.Write,
  Callback.Transform,
  Callback.Flush,
  Callback.Close,
].reduce<number>((bits, callback) => bits | (1 << callback), 0);

/** What a card's code waits for on a writable stream: its queue to be done with so many chunks, or to have room. */
interface WriteWait {
  stream: NodeId;
  until: number | "room";
}

/** Follows one card while a trace is played. `states` are those of all the nodes, and change as it plays. */
export class CardWatcher {
  readonly positions: Position[] = [];
  readonly activities: number[] = [];
  readonly #replay: Replay;
  readonly #card: Card;
  readonly #states: NodeState[];
  /** The source, sink, transform or tee. */
  readonly #actor: NodeId;
  readonly #output: NodeId;
  readonly #input: NodeId;
  /** Newest first. Those that have ended are dropped, since a pump may use thousands in turn. */
  readonly #readers: NodeId[];
  /** Up to here, code that the trace cannot see is taken to be at work, since the card is heard from again. */
  readonly #busyUntil: number;
  #writeWait?: WriteWait;

  constructor(replay: Replay, card: Card, lines: readonly Line[], states: NodeState[]) {
    const { trace, graph } = replay;
    const among = (nodes: NodeId[], kind: NodeKind): NodeId[] => nodes.filter((id) => trace.nodes[id].kind === kind);
    const [output = 0] = among(card.queues, "readable");
    const [input = 0] = among(card.queues, "writable");
    this.#replay = replay;
    this.#card = card;
    this.#states = states;
    this.#output = output;
    this.#input = input;
    this.#actor = (input ? graph.outgoing(input)[0]?.to : output ? graph.incoming(output)[0]?.from : card.node) ?? 0;
    this.#readers = among(card.nodes, "reader").reverse();
    // The code that feeds such a card is another card's, and is counted there.
    const isFed = this.#readers.length === 0 && card.linesIn.some((id) => lines[id].kind === "relay");
    const lastEvents = isFed ? [] : card.nodes.map((node) => replay.history(node).at(-1) ?? NEVER);
    this.#busyUntil = lastEvents.reduce((last, event) => Math.max(last, event), NEVER);
  }

  /** Sees an event that one of the card's nodes brings about. */
  noteDeed(index: number): void {
    const { events, nodes, sites } = this.#replay.trace;
    const [type, stream] = [events.type[index], events.node[index]];
    if (type === EventType.Read) this.#writeWait = undefined;
    if (nodes[events.other[index]].kind !== "writer") return;
    if (type === EventType.Await && events.value[index] === Awaited.Ready) this.#writeWait = { stream, until: "room" };
    if (type !== EventType.Enqueue && type !== EventType.CloseRequest) return;
    const until = type === EventType.Enqueue ? this.#states[stream].queueTail : Infinity;
    this.#writeWait = sites[events.site[index]].resultUnused ? undefined : { stream, until };
  }

  note(position: Position): void {
    if (position < this.#card.bornAt || position > this.#card.endedAt) return;
    const activity = ACTIVITIES.indexOf(this.#activity(position <= this.#busyUntil ? "working" : "waiting"));
    if (this.activities[this.activities.length - 1] === activity) return;
    this.positions.push(position);
    this.activities.push(activity);
  }

  /** Sees a chunk join one of its queues. */
  noteArrival(): void {
    const { peakQueue: peak, queues } = this.#card;
    let [chunks, bytes, characters] = [0, 0, 0];
    for (const stream of queues) {
      const queue = this.#states[stream];
      chunks += queueLength(queue);
      bytes += queue.queueBytes;
      characters += queue.queueCharacters;
    }
    peak.chunks = Math.max(peak.chunks, chunks);
    peak.bytes = Math.max(peak.bytes, bytes);
    peak.characters = Math.max(peak.characters, characters);
  }

  /** `unseen` is what the card does while none of its nodes waits for anything. */
  #activity(unseen: Activity): Activity {
    const { role, kind, node } = this.#card;
    if (this.#waitsToWrite()) return "held";
    if (this.#input) return this.#asWritable();
    switch (role) {
      case "fetch":
        if (this.#states[kind === "response" ? node : this.#output].created) return this.#asSource("working");
        return this.#waitsToRead() ? "waiting" : unseen;
      case "source":
        return this.#waitsToRead() ? "waiting" : this.#asSource(unseen);
      case "tee":
        return this.#states[this.#actor].waitingReads > 0 ? "waiting" : "held";
      case "branch":
        return queueLength(this.#states[this.#output]) > 0 ? "held" : "waiting";
      case "cache":
      case "message":
        return "waiting";
      default:
        return this.#waitsToRead() || this.#hasYetToRead() ? "waiting" : unseen;
    }
  }

  #asSource(whileAsked: Activity): Activity {
    if (!this.#output) return "waiting";
    const { nodes } = this.#replay.trace;
    const output = this.#states[this.#output];
    if (output.closeRequestedAt !== NEVER) return "held";
    if (this.#states[this.#actor].pendingCallbacks & (1 << Callback.Pull)) return whileAsked;
    // A source with no pull() makes its next chunk whether or not anyone has asked.
    const isPush = ((nodes[this.#actor].callbacks ?? -1) & (1 << Callback.Pull)) === 0;
    const hasRoom =
      output.queueSize < (nodes[this.#output].highWaterMark ?? 0) || (isPush && queueLength(output) === 0);
    return output.waitingReads > 0 || hasRoom ? whileAsked : "held";
  }

  #asWritable(): Activity {
    if (this.#states[this.#actor].pendingCallbacks & WORK_CALLBACKS) return "working";
    if (!this.#output) return "waiting";
    const { inFlight, closeRequestedAt } = this.#states[this.#input];
    const hasLeftovers = closeRequestedAt !== NEVER && queueLength(this.#states[this.#output]) > 0;
    return inFlight !== 0 || hasLeftovers ? "held" : "waiting";
  }

  #waitsToRead(): boolean {
    const [readers, states] = [this.#readers, this.#states];
    while (readers.length > 0 && conditionOf(states[readers[readers.length - 1]]) !== "open") readers.pop();
    for (let i = readers.length - 1; i >= 0 && states[readers[i]].created; i--) {
      if (states[readers[i]].waitingReads > 0) return true;
    }
    return false;
  }

  #hasYetToRead(): boolean {
    const { role } = this.#card;
    return (role === "consumer" || role === "page") && this.#states[this.#readers.at(-1) ?? this.#actor].received === 0;
  }

  #waitsToWrite(): boolean {
    if (!this.#writeWait) return false;
    const { stream, until } = this.#writeWait;
    const state = this.#states[stream];
    if (state.status !== "writable") return false;
    return until === "room" ? (this.#replay.desiredSize(stream, state) ?? 1) <= 0 : state.queueHead < until;
  }
}
