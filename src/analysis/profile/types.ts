import type { Activity, Amount, StackId } from "../../model/flow";
import type { Message } from "../../model/message";

/** Where a run's time went. It is plain data, so it survives `postMessage`. Every time is in milliseconds. */
export interface Profile {
  /** One for each of the Flow's pipelines, in the same order. */
  pipelines: PipelineProfile[];
}

export interface PipelineProfile {
  /** Upstream first. */
  stages: StageProfile[];
  /** How long it ran. Where it is used many times, this is the sum. */
  duration: number;
  pace: Pace;
}

/** The figures of one stack, added up over its cards. */
export interface StageProfile {
  stack: StackId;
  in: Amount;
  out: Amount;
  /** From the start of its pipeline until its first chunk leaves, or arrives if none ever leaves. */
  firstChunk?: number;
  /** The most that one card's queues held at once. */
  peakQueue: Amount;
  /** From when it was made until it ended, or until its pipeline's last event. */
  life: number;
  /** These add up to `life`. */
  time: Record<Activity, number>;
}

/** What decides how long a pipeline takes. */
export interface Pace {
  /** The stage that sets the pace. Undefined if nothing does. */
  stack?: StackId;
  /** How long that stage works on a chunk, on average. */
  perChunk?: number;
  /** One sentence that says so. */
  sentence: Message;
}
