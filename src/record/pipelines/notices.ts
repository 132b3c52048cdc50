import { formatCount, formatNumber } from "../../trace/format";
import type { Dropped } from "../../trace/live-feed";

/** Why a Node program may leave no trace. */
export const NOTHING_IN_NODE =
  "Nothing was recorded, so nothing was checked: the program made no web stream, Request or Response, and did not call fetch(). " +
  "Streams from node:stream and node:http are not recorded, nor are worker threads or a library's own stream classes.";

/** Sentences that say what was given up. */
export function tellDropped({ finished, open, unchecked }: Dropped, hasLostTrack: boolean): string[] {
  const were = (count: number): string => (count === 1 ? "was" : "were");
  return [
    finished > 0 && `${formatCount(finished, "finished pipeline")} ${were(finished)} dropped to save memory.`,
    open > 0 && `${formatCount(open, "open pipeline")} ${were(open)} dropped, and can no longer be followed.`,
    unchecked > 0 &&
      `${formatNumber(unchecked)} of the finished pipelines ${were(unchecked)} not checked for findings, because many others that did the same things at the same lines were.`,
    hasLostTrack && "The program made events faster than they could be read, so some of them are missing.",
  ].filter((sentence) => sentence !== false);
}
