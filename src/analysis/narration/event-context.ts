import { apiWords, isCode } from "../../trace/apis";
import { detailAt } from "../../trace/details";
import type { TraceEvent } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { NodeState } from "../../trace/state";
import type { NodeId, NodeInfo } from "../../trace/types";
import { asCode, chunkNoun, markedNoun, reasonAside, withoutMarks } from "./names";

/** One event, with the words and the state that a sentence about it needs. */
export class EventContext {
  readonly replay: Replay;
  readonly event: TraceEvent;

  constructor(replay: Replay, index: number) {
    this.replay = replay;
    this.event = replay.event(index);
  }

  get node(): string {
    return this.noun(this.event.node);
  }

  get other(): string {
    return this.noun(this.event.other);
  }

  get chunk(): string {
    return chunkNoun(this.replay, this.event.chunk);
  }

  get nodeInfo(): NodeInfo {
    return this.replay.trace.nodes[this.event.node];
  }

  get otherInfo(): NodeInfo {
    return this.replay.trace.nodes[this.event.other];
  }

  /** The state of the event's node just after it. */
  get state(): NodeState {
    return this.replay.state(this.event.node, this.event.index + 1);
  }

  get reason(): string {
    return reasonAside(this.replay, this.event.detail);
  }

  get text(): string {
    return withoutMarks(detailAt(this.replay.trace, this.event.detail, "text")?.text ?? "");
  }

  noun(node: NodeId): string {
    return markedNoun(this.replay, node, this.event.index + 1);
  }

  /** The call that made a node, as the subject of a sentence. */
  maker({ api }: NodeInfo): string {
    return isCode(api) ? asCode(apiWords(api)) : apiWords(api);
  }

  at(index: number): EventContext {
    return new EventContext(this.replay, index);
  }
}

/** Gives a sentence, as yet without its capital or full stop. */
export type Teller = (context: EventContext) => string;
