import { plainText } from "../model/message";
import { EventType, nameIn } from "../trace/events";
import type { Replay } from "../trace/replay";
import type { NodeId } from "../trace/types";
import { narrateEvent } from "./narration/narrate";

const T = EventType;

/** The kinds that an event list can be narrowed to. */
export const EVENT_GROUPS = {
  chunks: [T.Enqueue, T.Pass, T.Deliver, T.Copy, T.Process, T.Processed, T.Forward, T.Discard],
  reads: [T.Read, T.ReadEnd, T.Disturb, T.MarkUsed, T.Await, T.Abandon, T.Resume],
  locks: [T.Lock, T.Unlock],
  "new objects": [T.Create, T.Name, T.Alias, T.Link, T.Body, T.Describe],
  callbacks: [T.Call, T.Return, T.Throw],
  endings: [T.CloseRequest, T.Close, T.Cancel, T.CancelSettled, T.Abort, T.Finish],
  errors: [T.Erroring, T.Error, T.Throw, T.Refuse, T.Hazard, T.Uncaught],
  "cache and network": [T.Store, T.Evict, T.Lookup, T.Remark],
  console: [T.Log],
} satisfies Record<string, EventType[]>;
export type EventGroup = keyof typeof EVENT_GROUPS;

export interface EventQuery {
  group?: EventGroup;
  node?: NodeId;
  /** Words that the event's sentence must hold. "chunk 12" and "line 3" match that chunk and that line exactly. */
  text: string;
}

const EVENTS_PER_BATCH = 1000;

/** The indices of the matching events, in batches, so that a search of a long trace can pause between them. */
export function* searchEvents(replay: Replay, { group, node, text }: EventQuery): Generator<number[], void> {
  const { events, chunks, sites } = replay.trace;
  const types = group && new Set<number>(EVENT_GROUPS[group]);
  const { chunk, line, words } = parseSearch(text);
  const matches = (index: number): boolean => {
    if (types && !types.has(events.type[index])) return false;
    if (node && events.node[index] !== node && events.other[index] !== node) return false;
    if (chunk !== undefined && (events.chunk[index] === 0 || chunks.number[events.chunk[index]] !== chunk))
      return false;
    if (line !== undefined && sites[events.site[index]].line !== line) return false;
    if (words.length === 0) return true;
    const haystack = `${plainText(narrateEvent(replay, index))} ${nameIn(EventType, events.type[index])}`.toLowerCase();
    return words.every((word) => haystack.includes(word));
  };
  for (let start = 0; start < replay.length; start += EVENTS_PER_BATCH) {
    const found: number[] = [];
    const end = Math.min(replay.length, start + EVENTS_PER_BATCH);
    for (let index = start; index < end; index++) if (matches(index)) found.push(index);
    yield found;
  }
}

function parseSearch(text: string): { chunk?: number; line?: number; words: string[] } {
  const numbers: { chunk?: number; line?: number } = {};
  const rest = text
    .toLowerCase()
    .replace(/\b(chunk|line) +(\d[\d,]*)/g, (_, what: "chunk" | "line", digits: string) => {
      numbers[what] = Number(digits.replaceAll(",", ""));
      return "";
    });
  return { ...numbers, words: rest.split(/\s+/).filter(Boolean) };
}
