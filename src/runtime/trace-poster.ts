import { deltaSince, markOf, START_OF_LOG } from "../trace/delta";
import type { TraceLog } from "../trace/log";
import type { Survey } from "../trace/survey";
import type { RunEnd } from "../trace/types";
import type { WorkerThread } from "./worker-thread";

/** Real milliseconds between routine reports. */
const PERIOD = 150;
/** The page checks a report in one go, and nodes are what takes the time. */
const MOST_NODES = 5000;
/** Early reports are rationed, so that a flood of output does not become a flood of messages. */
const FIRST_RATION = 200;
const RATION_PER_PERIOD = 15;

/** Posts a log as it grows, since a worker that is killed gets no last word. */
export class TracePoster {
  readonly #log: TraceLog;
  readonly #thread: WorkerThread;
  readonly #rations = { output: FIRST_RATION, call: FIRST_RATION };
  #sent = START_OF_LOG;
  #lastRoutine = 0;
  #ended = false;

  constructor(log: TraceLog, thread: WorkerThread) {
    this.#log = log;
    this.#thread = thread;
  }

  send(end?: RunEnd, survey?: Survey): void {
    if (this.#ended) return;
    this.#thread.post({ delta: deltaSince(this.#log, this.#sent), end, survey });
    // Only now, as posting can fail when the program has all but filled the stack.
    this.#sent = markOf(this.#log);
    this.#ended = end !== undefined;
  }

  /** After output, and before a call that may never return. */
  sendEarly(reason: "output" | "call"): void {
    if (this.#rations[reason] === 0 || this.#log.eventCount === this.#sent.events) return;
    this.#rations[reason]--;
    this.send();
  }

  /** Returns whether a period had passed. */
  sendIfDue(realTime: number): boolean {
    if (this.#log.nodes.length - this.#sent.nodes > MOST_NODES) this.send();
    if (realTime - this.#lastRoutine < PERIOD) return false;
    this.#lastRoutine = realTime;
    this.#rations.output = Math.min(FIRST_RATION, this.#rations.output + RATION_PER_PERIOD);
    this.#rations.call = Math.min(FIRST_RATION, this.#rations.call + RATION_PER_PERIOD);
    if (this.#log.eventCount !== this.#sent.events) this.send();
    return true;
  }
}
