import type { Edits } from "./scenario";
import type { Position, SiteId, Trace } from "./types";

/** What a stress needs to know of a run, beyond its trace. It is never saved. */
export interface Survey {
  /** The first bodies that the world sent, in order, so that body 1 of a scenario comes first. */
  bodies: SentBody[];
  /** How many responses a page or a client read, and how many uploads were given as streams. */
  visits: number;
  uploads: number;
  /** By chunk id. A tee's copy has no entry, as it holds what its parent does. */
  contents: (ChunkContent | undefined)[];
  /** The first call such as replace() or split() at each position where the program made any. */
  searches: { positions: Position[]; sites: SiteId[] };
}

export const MOST_SURVEYED_BODIES = 200;

export interface SentBody {
  /** A response comes from a server. The other two send the body of a request to the program's handler. */
  sender: "server" | "page" | "client";
  url: string;
  /** The call that asked for it, or 0. */
  site: SiteId;
  /** As it would have been with no scenario. The status of a request is 0. */
  status: number;
  length: number;
  chunks: number;
  /** Where the scenario changed its chunks. */
  edits: Edits;
  /** How many bytes came before the scenario broke it off or silenced it. */
  stoppedAfter?: number;
  /** The bytes on either side of the first edit, with a character for each byte. */
  aroundEdit?: [before: string, after: string];
}

/** A string counts in characters and bytes in bytes. Any other value is written out as a line, or a line for each item. */
export interface ChunkContent {
  digest: number;
  length: number;
  /** As much of it as there was room for, with a character for each byte. */
  start: string;
}

export interface SurveyedRun {
  trace: Trace;
  survey: Survey;
}

export function emptySurvey(): Survey {
  return { bodies: [], visits: 0, uploads: 0, contents: [], searches: { positions: [], sites: [] } };
}

const DIGEST_BASE = 0x01000193;

/** A polynomial hash, so that the digest of a stream does not depend on how it is cut. */
export function digestOf(content: string | Uint8Array): number {
  let digest = 0;
  if (typeof content === "string") {
    for (let i = 0; i < content.length; i++) digest = (Math.imul(digest, DIGEST_BASE) + content.charCodeAt(i)) | 0;
  } else {
    for (let i = 0; i < content.length; i++) digest = (Math.imul(digest, DIGEST_BASE) + content[i]) | 0;
  }
  return digest;
}

/** The digest of what came before, followed by one more chunk. */
export function extendDigest(digest: number, next: Pick<ChunkContent, "digest" | "length">): number {
  let shifted = digest;
  for (let power = DIGEST_BASE, bits = next.length; bits > 0; bits >>>= 1, power = Math.imul(power, power)) {
    if (bits & 1) shifted = Math.imul(shifted, power);
  }
  return (shifted + next.digest) | 0;
}
