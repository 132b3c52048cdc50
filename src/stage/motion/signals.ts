import { EventType, ReadEnding, type TraceEvent } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";

export type SignalKind = "cancel" | "abort" | "error" | "close" | "done" | "read";

/** News that passes from a node to its neighbour. */
export interface Signal {
  kind: SignalKind;
  from: NodeId;
  to: NodeId;
}

/** The signals that an event sends, in order. */
export function signalsOf(replay: Replay, { type, node, other, value, index }: TraceEvent): Signal[] {
  const { graph, trace } = replay;
  const through = (kind: SignalKind, next: NodeId | undefined): Signal[] =>
    [
      { kind, from: other, to: node },
      { kind, from: node, to: next ?? 0 },
    ].filter(({ from, to }) => from !== 0 && to !== 0 && from !== to);
  switch (type) {
    case EventType.Cancel:
      return through("cancel", graph.incoming(node)[0]?.from);
    case EventType.Abort:
      return through("abort", graph.outgoing(node)[0]?.to);
    case EventType.Erroring:
    case EventType.Error: {
      const { holder, abortedAt } = replay.state(node, index);
      const wasAborted = trace.nodes[node].kind === "writable" && abortedAt >= 0;
      return wasAborted ? [] : through("error", holder === other ? 0 : holder);
    }
    case EventType.CloseRequest:
      return through("close", 0);
    case EventType.Read:
      return [{ kind: "read", from: other, to: node }];
    case EventType.ReadEnd:
      return value === ReadEnding.Done ? [{ kind: "done", from: node, to: other }] : [];
    default:
      return [];
  }
}
