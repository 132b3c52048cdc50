import { countBelow } from "../../trace/event-index";
import { Callback } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import { applyAsCounterpart, applyAsSubject, initialState, NEVER, type NodeState } from "../../trace/state";
import type { NodeId, NodeKind, Position } from "../../trace/types";
import { conditionOf, heldStream, queueLength } from "../node-state";
import { ACTIVITIES, NONE, type Activity, type Card, type CardId, type Flow } from "./types";

const WORK_CALLBACKS = [
  Callback.Start,
  Callback.Write,
  Callback.Transform,
  Callback.Flush,
  Callback.Close,
].reduce<number>((bits, callback) => bits | (1 << callback), 0);

/** The positions at which a card's activity changes, and what it changes to, as an index into ACTIVITIES. */
export function activityRuns({ activities }: Flow, card: CardId): { positions: Uint32Array; activities: Uint8Array } {
  const [start, end] = [activities.starts[card], activities.starts[card + 1]];
  return { positions: activities.position.subarray(start, end), activities: activities.activity.subarray(start, end) };
}

export function activityAt(flow: Flow, card: CardId, position: Position): Activity | undefined {
  if (position >= flow.cards[card].endedAt) return undefined;
  const { positions, activities } = activityRuns(flow, card);
  return ACTIVITIES[activities[countBelow(positions, position + 1) - 1]];
}

/** Plays the whole trace once, and notes what each card is doing after each event that bears on it. */
export function traceActivities(replay: Replay, cards: readonly Card[], cardOf: Int32Array): Flow["activities"] {
  const { trace, length } = replay;
  const states = trace.nodes.map((_, node) => initialState(trace, node));
  const arrivals: Uint32Array[] = [];
  const watchers = cards.map((card) => new CardWatcher(replay, card, states));

  let born = 0;
  for (let index = 0; index < length; index++) {
    const node = trace.events.node[index];
    const other = trace.events.other[index];
    applyAsSubject(states[node], trace, index, (arrivals[node] ??= replay.arrivals(node)));
    if (other !== 0 && other !== node) applyAsCounterpart(states[other], trace, index);
    for (; born < cards.length && cards[born].bornAt <= index + 1; born++) watchers[born].note(index + 1);
    if (cardOf[node] !== NONE) watchers[cardOf[node]].note(index + 1);
    if (cardOf[other] !== NONE && cardOf[other] !== cardOf[node]) watchers[cardOf[other]].note(index + 1);
    const { holder } = states[node];
    if (holder !== other && cardOf[holder] !== NONE) watchers[cardOf[holder]].note(index + 1);
  }

  const starts = new Uint32Array(cards.length + 1);
  watchers.forEach(({ positions }, card) => (starts[card + 1] = starts[card] + positions.length));
  const position = new Uint32Array(starts[cards.length]);
  const activity = new Uint8Array(position.length);
  watchers.forEach(({ positions, activities }, card) => {
    position.set(positions, starts[card]);
    activity.set(activities, starts[card]);
  });
  return { starts, position, activity };
}

class CardWatcher {
  readonly positions: Position[] = [];
  readonly activities: number[] = [];
  readonly #card: Card;
  readonly #highWaterMark: number;
  /** The source, sink, transform or tee. */
  readonly #actor?: NodeState;
  readonly #output?: NodeState;
  readonly #input?: NodeState;
  readonly #queues: NodeState[];
  readonly #answer: NodeState;
  /** Those that have ended are dropped, since a pump may use thousands in turn. */
  readonly #readers: NodeState[];
  /** The streams that the card's own writers write to. */
  readonly #outlets: NodeState[];
  readonly #lastEvent: number;

  constructor(replay: Replay, card: Card, states: NodeState[]) {
    const { trace, graph } = replay;
    const among = (nodes: NodeId[], kind: NodeKind): NodeId[] => nodes.filter((id) => trace.nodes[id].kind === kind);
    const [output] = among(card.queues, "readable");
    const [input] = among(card.queues, "writable");
    const actor = output ? graph.incoming(output)[0]?.from : input ? graph.outgoing(input)[0]?.to : card.node;
    this.#card = card;
    this.#highWaterMark = trace.nodes[output]?.highWaterMark ?? 0;
    this.#queues = card.queues.map((stream) => states[stream]);
    this.#actor = states[actor];
    this.#output = states[output];
    this.#input = states[input];
    this.#answer = states[card.kind === "response" ? card.node : (output ?? 0)];
    this.#readers = among(card.nodes, "reader")
      .map((reader) => states[reader])
      .reverse();
    this.#outlets = among(card.nodes, "writer").map((writer) => states[heldStream(replay, writer)]);
    this.#lastEvent = card.nodes.reduce((last, node) => Math.max(last, replay.history(node).at(-1) ?? NEVER), NEVER);
  }

  note(position: Position): void {
    this.#notePeak();
    if (position < this.#card.bornAt || position > this.#card.endedAt) return;
    const activity = ACTIVITIES.indexOf(this.#activity(position));
    if (this.activities.at(-1) === activity) return;
    this.positions.push(position);
    this.activities.push(activity);
  }

  #notePeak(): void {
    const peak = this.#card.peakQueue;
    let [chunks, bytes, characters] = [0, 0, 0];
    for (const queue of this.#queues) {
      chunks += queueLength(queue);
      bytes += queue.queueBytes;
      characters += queue.queueCharacters;
    }
    peak.chunks = Math.max(peak.chunks, chunks);
    peak.bytes = Math.max(peak.bytes, bytes);
    peak.characters = Math.max(peak.characters, characters);
  }

  #activity(position: Position): Activity {
    // Code that the trace cannot see is taken to be at work only if the card is heard from again.
    const unseen = position <= this.#lastEvent ? "working" : "waiting";
    switch (this.#card.role) {
      case "fetch":
        if (this.#answer.created) return this.#asSource("working");
        return this.#waitsToRead() ? "waiting" : unseen;
      case "source":
        return this.#waitsToRead() ? "waiting" : this.#asSource(unseen);
      case "transform":
      case "sink":
        if (this.#input) return this.#asWritable(this.#input);
        return this.#waitsToRead() ? "waiting" : unseen;
      case "tee":
        return this.#actor?.waitingReads ? "waiting" : "held";
      case "branch":
        return this.#output && queueLength(this.#output) > 0 ? "held" : "waiting";
      case "consumer":
      case "relay":
      case "producer":
      case "page":
        if (this.#waitsToRead()) return "waiting";
        return this.#waitsToWrite() ? "held" : unseen;
      default:
        return "waiting";
    }
  }

  #asSource(whileAsked: Activity): Activity {
    const output = this.#output;
    if (!output) return "waiting";
    if (output.closeRequestedAt !== NEVER) return "held";
    if ((this.#actor?.pendingCallbacks ?? 0) & (1 << Callback.Pull)) return "working";
    return output.waitingReads > 0 || output.queueSize < this.#highWaterMark ? whileAsked : "held";
  }

  #asWritable(input: NodeState): Activity {
    if ((this.#actor?.pendingCallbacks ?? 0) & WORK_CALLBACKS) return this.#waitsToWrite() ? "held" : "working";
    if (!this.#output) return "waiting";
    return input.inFlight !== 0 || (input.closeRequestedAt !== NEVER && queueLength(this.#output) > 0)
      ? "held"
      : "waiting";
  }

  /** True if some reader of the card waits for a chunk, or has yet to ask for its first. */
  #waitsToRead(): boolean {
    const readers = this.#readers;
    while (readers.length > 0 && conditionOf(readers[readers.length - 1]) !== "open") readers.pop();
    for (let i = readers.length - 1; i >= 0 && readers[i].created; i--) {
      if (readers[i].waitingReads > 0) return true;
    }
    return this.#card.role === "consumer" && readers[0]?.received === 0;
  }

  #waitsToWrite(): boolean {
    return this.#outlets.some((stream) => queueLength(stream) > 0);
  }
}
