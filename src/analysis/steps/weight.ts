import { Callback, EventType, FinishKind, ReadEnding } from "../../trace/events";
import type { Trace } from "../../trace/types";

/** The weight of bookkeeping, which is never a step of its own. */
export const SILENT = 0;

const CREATION_WEIGHT: Partial<Record<string, number>> = {
  request: 6,
  response: 6,
  transform: 4,
  readable: 3,
  writable: 3,
};

/** How many events ahead to look for the chunk that a pull() gives. */
const LOOK_AHEAD = 24;

/** How much an event is worth telling. The heaviest event of a step gives it its caption and its line. */
export function weightOf({ events, nodes }: Trace, index: number): number {
  const { type, node, other, value, time } = events;
  switch (type[index]) {
    case EventType.Name:
    case EventType.Link:
    case EventType.Describe:
    case EventType.Await:
    case EventType.Return:
    case EventType.CancelSettled:
    case EventType.Discard:
    case EventType.Resume:
      return SILENT;
    case EventType.Body:
    case EventType.Copy:
    case EventType.CloseRequest:
    case EventType.Erroring:
    case EventType.Unlock:
    case EventType.Evict:
      return 1;
    case EventType.Remark:
    case EventType.Signal:
      return 4;
    case EventType.Cancel:
    case EventType.Store:
      return 6;
    case EventType.Refuse:
    case EventType.Hazard:
      return 7;
    case EventType.Create:
      return CREATION_WEIGHT[nodes[node[index]].kind] ?? 2;
    case EventType.Read:
      return nodes[other[index]].userDriven && !isAnsweredAtOnce(events, index) ? 1 : SILENT;
    case EventType.ReadEnd:
      return nodes[other[index]].userDriven || value[index] === ReadEnding.Released ? 2 : SILENT;
    case EventType.Processed:
      return time[index] > time[index - 1] ? 1 : SILENT;
    case EventType.Call:
      return nodes[node[index]].userDriven && isNotableCall(events, index) ? 1 : SILENT;
    case EventType.Finish: {
      const { kind } = nodes[node[index]];
      return value[index] !== FinishKind.Failed && (kind === "tee" || kind === "source") ? SILENT : 5;
    }
    default:
      return type[index] > EventType.Signal ? SILENT : 5;
  }
}

function isAnsweredAtOnce({ type, node, time }: Trace["events"], read: number): boolean {
  const at = type[read + 1] === EventType.Disturb ? read + 2 : read + 1;
  const answers = type[at] === EventType.Deliver || type[at] === EventType.Copy;
  return answers && node[at] === node[read] && time[at] === time[read];
}

/** start(), write() and transform() are told by what they follow, and a quick pull() by the chunk that it gives. */
function isNotableCall({ type, node, other, value, time }: Trace["events"], call: number): boolean {
  const callback = value[call];
  if (callback !== Callback.Pull)
    return callback !== Callback.Start && callback !== Callback.Write && callback !== Callback.Transform;
  for (let next = call + 1; next <= call + LOOK_AHEAD && time[next] === time[call]; next++) {
    if (other[next] === node[call]) return false;
    if (node[next] === node[call] && type[next] === EventType.Return) break;
  }
  return true;
}
