import type { Edits } from "../../trace/scenario";
import { byteCount, joinChunks, sliceChunks, USUAL_DELAY, type Transmission } from "../network/reply";
import { ascending } from "./places";

/** The chunks that get through, before the body's own script has it break or go quiet. */
export function arrivingChunks(body: Transmission): Uint8Array[] {
  const sent = body.chunks.slice(0, body.failAfter);
  const silence = sent.findIndex((_, index) => delayOf(body, index) === Infinity);
  return silence === -1 ? sent : sent.slice(0, silence);
}

/** Where each chunk but the last ends. */
export function endsOf(chunks: Uint8Array[]): number[] {
  let offset = 0;
  return chunks.slice(0, -1).map(({ length }) => (offset += length));
}

/** The same bytes in other chunks. The pieces of a chunk follow each other at once, so no byte comes later than it would. */
export function recut<Body extends Transmission>(body: Body, { at, join, hurry }: Edits): Body {
  const arriving = arrivingChunks(body);
  const whole = joinChunks(arriving);
  const delays = new Map([0, ...endsOf(arriving)].map((start, index) => [start, delayOf(body, index)]));
  for (const start of [...at, ...hurry]) delays.set(start, 0);
  for (const start of join) delays.delete(start);
  const starts = ascending([...delays.keys()]);
  return {
    ...body,
    chunks: [
      ...starts.map((start, index) => whole.subarray(start, starts[index + 1])),
      ...body.chunks.slice(arriving.length),
    ],
    delays: [...starts.map((start) => delays.get(start) ?? 0), delayOf(body, arriving.length)],
    failAfter: body.failAfter === undefined ? undefined : body.failAfter - arriving.length + starts.length,
  };
}

/** Half-way: between two chunks if there are several, so that only the stopping is new to the program. */
export function middleOf(chunks: Uint8Array[]): number {
  return chunks.length > 1 ? byteCount(chunks.slice(0, chunks.length >> 1)) : byteCount(chunks) >> 1;
}

/** A body that breaks off, or goes quiet for good, after some of its bytes. */
export function stopped<Body extends Transmission>(body: Body, after: number, how: "break" | "quiet"): Body {
  const before = sliceChunks(body.chunks, 0, after);
  const chunks = [...before, ...sliceChunks(body.chunks, after, Infinity)];
  const delays = before.map((_, index) => delayOf(body, index));
  if (how === "quiet") return { ...body, chunks, delays: [...delays, Infinity], failAfter: undefined };
  return { ...body, chunks, delays: [...delays, USUAL_DELAY], failAfter: before.length, failure: undefined };
}

function delayOf({ delays }: Transmission, index: number): number {
  return delays[index] ?? delays.at(-1) ?? 0;
}
