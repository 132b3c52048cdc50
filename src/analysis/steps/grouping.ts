import { EventType, Route } from "../../trace/events";
import type { Trace } from "../../trace/types";

/** Whether the event at `index` goes on with what the event at `previous` began. Neither is silent. */
export function continues({ events, nodes }: Trace, previous: number, index: number): boolean {
  const { type, node, other, chunk, value, site, time } = events;
  if (time[previous] !== time[index]) return false;
  const before = type[previous];
  const sameNode = node[previous] === node[index];
  switch (type[index]) {
    case EventType.Create:
    case EventType.Lock:
    case EventType.Body:
      return isBuilding(before) && site[previous] === site[index];
    case EventType.Read:
      return before === EventType.Disturb && sameNode;
    case EventType.Call:
      return before === EventType.Disturb || before === EventType.Read;
    case EventType.Enqueue:
    case EventType.Pass:
      return nodes[other[index]].kind === "tee" && isOtherBranch(events, nodes, previous, index);
    case EventType.Copy:
      return before === EventType.Copy && sameNode;
    case EventType.Deliver:
      return sameNode && (before === EventType.Pass || (before === EventType.Copy && value[index] === Route.Copied));
    case EventType.Process:
      return before === EventType.Enqueue && sameNode && chunk[previous] === chunk[index];
    case EventType.Forward:
      return before === EventType.Deliver && chunk[previous] === chunk[index] && !nodes[other[index]].userDriven;
    case EventType.Close:
      return sameNode && (before === EventType.CloseRequest || before === EventType.Cancel);
    case EventType.Cancel:
      return before === EventType.Disturb && sameNode;
    case EventType.Erroring:
      return before === EventType.Abort && sameNode;
    case EventType.Error:
      return before === EventType.Erroring && sameNode;
    case EventType.ReadEnd:
      return sameNode && before !== EventType.Deliver && before !== EventType.Pass;
    case EventType.Unlock:
      if (before === EventType.Finish) return node[previous] === other[index];
      return (before === EventType.Unlock || before === EventType.ReadEnd) && other[previous] === other[index];
    case EventType.Finish:
      return before === EventType.Unlock && other[previous] === node[index];
    case EventType.Store:
      return before === EventType.Evict && sameNode;
    default:
      return false;
  }
}

function isBuilding(type: number): boolean {
  return type === EventType.Create || type === EventType.Lock || type === EventType.Body;
}

/** Whether the same tee has just given the same chunk to its other branch. */
function isOtherBranch(events: Trace["events"], nodes: Trace["nodes"], previous: number, index: number): boolean {
  const { type, node, other } = events;
  const before = type[previous];
  if (before === EventType.Forward) return isOtherBranch(events, nodes, previous - 1, index);
  const arrived = before === EventType.Enqueue || before === EventType.Pass || before === EventType.Deliver;
  return arrived && node[previous] !== node[index] && nodes[node[previous]].owner === other[index];
}

/** Bookkeeping that leads up to what follows it, rather than trailing what came before. */
export function isPrelude(type: number): boolean {
  return type === EventType.Read || type === EventType.Call || type === EventType.Resume;
}
