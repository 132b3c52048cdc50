import type { Position, Trace } from "../../trace/types";
import { continues, extendsBurst, isPrelude, movesChunk, type OpenStep } from "./grouping";
import type { StepTable } from "./steps";
import { SILENT, weightOf } from "./weight";

export function cutIntoSteps(trace: Trace): StepTable {
  const { type } = trace.events;
  const ends = new Uint32Array(type.length + 1);
  const leads = new Uint32Array(type.length + 1);
  let step = type.length > 0 ? 1 : 0;
  const open: OpenStep = { first: -1, last: -1, hop: -1, burst: 0 };
  let heaviest = SILENT;
  for (let index = 0; index < type.length; index++) {
    const weight = weightOf(trace, index);
    if (weight === SILENT) continue;
    if (open.last === -1) open.first = index;
    else if (!continues(trace, open, index)) {
      ends[step++] = boundaryBetween(trace, open.last, index);
      heaviest = SILENT;
      open.first = index;
      open.hop = -1;
    }
    if (weight > heaviest) {
      heaviest = weight;
      leads[step] = index;
    }
    open.burst = open.last !== -1 && extendsBurst(trace, open.last, index) ? open.burst + 1 : 1;
    if (movesChunk(type[index])) open.hop = index;
    open.last = index;
  }
  ends[step] = type.length;
  return { ends: ends.slice(0, step + 1), leads: leads.slice(0, step + 1) };
}

/** Shares out the silent events between two told ones: by their time if that differs, or else by what they are. */
function boundaryBetween({ events: { type, time } }: Trace, previous: number, next: number): Position {
  const timePassed = time[previous] !== time[next];
  let boundary = next;
  while (boundary - 1 > previous && (timePassed ? time[boundary - 1] === time[next] : isPrelude(type[boundary - 1]))) {
    boundary--;
  }
  return boundary;
}
