import { describeValue } from "../../engine/recording/describe-value";
import type { Observer } from "../../engine/recording/observer";
import { bytesOf } from "../../engine/webidl/buffers";
import { isObject } from "../../engine/webidl/promises";
import type { TraceLog } from "../../trace/log";
import { digestOf, type Survey } from "../../trace/survey";
import type { ChunkId } from "../../trace/types";
import type { ProgramObserver } from "../observer";

/** Beyond these, two runs are still compared by their digests, but the difference cannot be quoted. */
const MOST_KEPT_OF_A_CHUNK = 256 * 1024;
const MOST_KEPT_OF_A_RUN = 2 * 1024 * 1024;
const LONGEST_VALUE = 16 * 1024;
const MOST_SEARCHES = 50_000;
const ARGUMENTS_AT_ONCE = 4096;

/** Returns what enters each new chunk in the survey. Like the recorder, it runs none of the program's code. */
export function surveyContents({ contents }: Survey, observer: Observer): (chunk: ChunkId, value: unknown) => void {
  let room = MOST_KEPT_OF_A_RUN;
  return (chunk, value) => {
    const content = contentOf(value, observer);
    const kept = Math.min(content.length, room, MOST_KEPT_OF_A_CHUNK);
    room -= kept;
    const start = typeof content === "string" ? content.slice(0, kept) : byteString(content.subarray(0, kept));
    contents[chunk] = { digest: digestOf(content), length: content.length, start };
  };
}

/** Returns what notes where the program searches text, so that a finding can point to the replace() or split() at fault. */
export function surveySearches(
  { searches }: Survey,
  log: TraceLog,
  observer: ProgramObserver,
): (place: number) => void {
  return (place) => {
    if (searches.positions.length === MOST_SEARCHES || searches.positions.at(-1) === log.eventCount) return;
    searches.positions.push(log.eventCount);
    searches.sites.push(observer.siteOfPlace(place));
  };
}

function contentOf(value: unknown, observer: Observer): string | Uint8Array {
  if (typeof value === "string") return value;
  const line = (item: unknown): string => `${describeValue(item, LONGEST_VALUE, observer)}\n`;
  if (!isObject(value) || observer.isProxy(value)) return line(value);
  if (!Array.isArray(value)) return bytesOf(value) ?? line(value);
  // An array is taken for a batch, since a parser may rightly put the same items in other batches.
  return Object.keys(value)
    .map((key) => line(Object.getOwnPropertyDescriptor(value, key)?.value))
    .join("");
}

/** A character for each byte. */
export function byteString(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += ARGUMENTS_AT_ONCE) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + ARGUMENTS_AT_ONCE));
  }
  return text;
}
