import { code, msg, type Message } from "../../model/message";
import { EventType } from "../../trace/events";
import { NEVER } from "../../trace/state";
import type { NodeId } from "../../trace/types";
import type { Evidence } from "./evidence";

/** A read that the program had given up on, and that took a chunk. The fields are indices of events. */
export interface Theft {
  read: number;
  delivery: number;
  /** The next read, which came for that chunk. */
  victim: number;
}

/** The first theft on a stream, if any. */
export function firstTheft(evidence: Evidence, stream: NodeId): Theft | undefined {
  const { type, time, value, other } = evidence.trace.events;
  const reads: number[] = [];
  const deliveries: number[] = [];
  /** For each read that lost a race, whether the program never turned back to it. */
  const abandoned = new Map<number, boolean>();
  for (const index of evidence.replay.history(stream)) {
    if (type[index] === EventType.Read) reads.push(index);
    else if (type[index] === EventType.Deliver) deliveries.push(index);
    else if (type[index] === EventType.ReadEnd) deliveries.push(NEVER);
    else if (type[index] === EventType.Abandon) abandoned.set(value[index], true);
    else if (type[index] === EventType.Resume) abandoned.set(value[index], false);
  }

  // A timeout need not be a Promise.race() of the read itself. It still shows as a read that waited alone for some
  // time, with nothing delivered, and was then joined by another.
  const wasOvertaken = (turn: number): boolean => {
    const [read, next] = [reads[turn], reads[turn + 1]];
    const waitedAlone =
      (turn === 0 || deliveries[turn - 1] < read) && next < deliveries[turn] && time[next] > time[read];
    const dropped = evidence.replay.siteOf(read)?.resultUnused;
    return waitedAlone && !dropped && evidence.info(other[read]).userDriven === true;
  };
  for (let turn = 0; turn < deliveries.length && turn + 1 < reads.length; turn++) {
    if (deliveries[turn] === NEVER || !(abandoned.get(reads[turn]) ?? wasOvertaken(turn))) continue;
    return { read: reads[turn], delivery: deliveries[turn], victim: reads[turn + 1] };
  }
  return undefined;
}

export function tellTheft(evidence: Evidence, { read, delivery }: Theft): Message {
  const chunk = evidence.trace.chunks.number[evidence.event(delivery).chunk];
  return msg`the ${code("read()")}${evidence.words.on(read)} was given up on, but it stayed first in line and took chunk ${chunk}`;
}

export const THEFT_FIX = msg`Keep the promise of the read that timed out, and await it again instead of calling ${code("read()")}`;
