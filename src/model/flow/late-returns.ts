import { countBelow } from "../../trace/event-index";
import { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";

// The end of an async callback is recorded a few microtasks after its code is done. On a real clock another stage may
// compute in between, and both would seem to be at work.

/** A pause between two events that is shorter than this many milliseconds is only the engine at work. */
const SHORTEST_PAUSE = 0.4;
/** A few microtasks hold no more events than this. */
const MOST_EVENTS = 24;

/** For each callback that was done before its Return says so, the event by which it was done, and that Return. */
export function findLateReturns(replay: Replay): Map<number, number> {
  const { nodes, events, realClock } = replay.trace;
  const late = new Map<number, number>();
  if (!realClock) return late;
  nodes.forEach(({ userDriven }, node) => {
    const history = userDriven ? replay.history(node) : [];
    for (let i = 1; i < history.length; i++) {
      const [lastDeed, end] = [history[i - 1], history[i]];
      if (events.type[end] !== EventType.Return || end - lastDeed > MOST_EVENTS) continue;
      if (onlyOthersCompute(replay, lastDeed + 1, end)) late.set(lastDeed + 1, end);
    }
  });
  return late;
}

/** True if time passes from one event to another, and all of it while other code runs without a break. */
function onlyOthersCompute(replay: Replay, from: number, to: number): boolean {
  const { type, node, other, time } = replay.trace.events;
  let pauses = 0;
  for (let index = from + 1; index <= to; index++) {
    if (time[index] - time[index - 1] < SHORTEST_PAUSE) continue;
    pauses++;
    const isLoopBody = type[index] === EventType.Read && replay.trace.nodes[other[index]].userDriven;
    if (isLoopBody) continue;
    if (type[index - 1] !== EventType.Call) return false;
    // A callback that waits for a timer is not heard from as soon as the pause ends.
    const history = replay.history(node[index - 1]);
    const next = history[countBelow(history, index)];
    if (!(next - index < MOST_EVENTS && time[next] - time[index] < SHORTEST_PAUSE)) return false;
  }
  return pauses > 0;
}
