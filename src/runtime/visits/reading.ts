import type { Answer } from "../../engine/fetch/page";
import type { Clock } from "../world/clock";

/** How a page or a client reads a response. Times are in milliseconds. */
export interface Reading {
  /** A wait after each chunk, on top of the one that sim.pageSpeed() sets. */
  pause?: number;
  /** It leaves after this many chunks. With 0 it leaves as soon as it has the headers. */
  leaveAfter?: number;
  /** It takes a body to be endless, and leaves, after this many chunks, or after a few and this much time. */
  endless?: { chunks: number; time: number };
}

/** For a visit that the program did not ask for, and that is only there to be watched. */
export const BRIEF_READING: Reading = { endless: { chunks: 50, time: 3_000 } };
/** For a visit whose result may matter, so that a long body is seldom taken for an endless one. */
export const PATIENT_READING: Reading = { endless: { chunks: 1_000, time: 60_000 } };

const A_FEW_CHUNKS = 5;
/** An event stream may say nothing more and stay open, so silence there is no fault. Elsewhere it is a stall. */
const LONGEST_SILENCE = 120_000;

export interface Progress {
  chunks: number;
  bytes: number;
  /** True if it stopped before the end. */
  left: boolean;
}

export interface Pace {
  clock: Clock;
  bytesPerSecond(): number;
}

/** Reads until the body ends or it is time to leave. Cancelling is left to the caller. */
export async function readBody(
  body: NonNullable<Answer["body"]>,
  { pause = 0, leaveAfter = Infinity, endless }: Reading,
  { clock, bytesPerSecond }: Pace,
  isEventStream: boolean,
): Promise<Progress> {
  const start = clock.now;
  const seemsEndless = (chunks: number): boolean =>
    endless !== undefined &&
    (chunks >= endless.chunks || (chunks >= A_FEW_CHUNKS && clock.now - start >= endless.time));
  let [chunks, bytes] = [0, 0];
  while (chunks < leaveAfter && !seemsEndless(chunks)) {
    const chunk = await (endless && isEventStream ? unlessSilent(body.next(), clock) : body.next());
    if (chunk === null) return { chunks, bytes, left: false };
    if (chunk === undefined) break;
    chunks++;
    bytes += chunk.length;
    const wait = pause + (chunk.length / bytesPerSecond()) * 1000;
    if (wait > 0) await clock.sleep(wait);
  }
  return { chunks, bytes, left: true };
}

function unlessSilent<T>(next: Promise<T>, clock: Clock): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = clock.schedule(() => resolve(undefined), LONGEST_SILENCE);
    void next.then(resolve, reject).finally(() => clock.cancel(timer));
  });
}
