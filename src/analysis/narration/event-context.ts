import { apiNoun, chunkNoun, nounOf } from "../../model/names";
import type { Message, MessagePiece } from "../../model/message";
import { excerpt } from "../../model/titles";
import { describeError, detailAt } from "../../trace/details";
import type { TraceEvent } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { NodeState } from "../../trace/state";
import type { DetailId, NodeId, NodeInfo } from "../../trace/types";

/** One event, with the words and the state that a sentence about it needs. */
export class EventContext {
  readonly replay: Replay;
  readonly event: TraceEvent;

  constructor(replay: Replay, index: number) {
    this.replay = replay;
    this.event = replay.event(index);
  }

  get node(): Message {
    return this.noun(this.event.node);
  }

  get other(): Message {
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
    return this.aside(this.event.detail);
  }

  get text(): string {
    return detailAt(this.replay.trace, this.event.detail, "text")?.text ?? "";
  }

  noun(node: NodeId): Message {
    return nounOf(this.replay, node, this.event.index + 1);
  }

  /** An error or reason in brackets, with a space before it, or nothing. */
  aside(detail: DetailId): string {
    const error = detailAt(this.replay.trace, detail, "error");
    const text = error ? excerpt(describeError(error)).replace(/\.$/, "") : "";
    return text && ` (${text})`;
  }

  /** The call that made a node, as the subject of a sentence. */
  maker({ api }: NodeInfo): Message {
    return apiNoun(api);
  }

  at(index: number): EventContext {
    return new EventContext(this.replay, index);
  }
}

/** Gives a sentence, as yet without its capital or full stop. */
export type Teller = (context: EventContext) => MessagePiece;
