import type { States } from "../../model/node-state";
import { countBelow } from "../../trace/event-index";
import type { Replay } from "../../trace/replay";
import type { NodeState } from "../../trace/state";
import type { NodeId, Position } from "../../trace/types";

interface Snapshot {
  /** How many of the node's events have happened. */
  count: number;
  position: Position;
  state: NodeState;
}

/** The state of each node at the moment that is being drawn, worked out only when it is asked for and has changed. */
export class Snapshots {
  readonly states: States = (node) => this.of(node).state;
  readonly #replay: Replay;
  readonly #latest = new Map<NodeId, Snapshot>();
  #positionOf: (node: NodeId) => Position = () => 0;

  constructor(replay: Replay) {
    this.#replay = replay;
  }

  /** Within a step, each node is at a position of its own. */
  moveTo(positionOf: (node: NodeId) => Position): void {
    this.#positionOf = positionOf;
  }

  of(node: NodeId): Snapshot {
    const position = this.#positionOf(node);
    const last = this.#latest.get(node);
    if (last?.position === position) return last;
    const count = countBelow(this.#replay.history(node), position);
    const snapshot = {
      count,
      position,
      state: last?.count === count ? last.state : this.#replay.state(node, position),
    };
    this.#latest.set(node, snapshot);
    return snapshot;
  }
}
