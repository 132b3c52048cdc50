import { rmSync } from "node:fs";
import type { Batch } from "../../record/live/batch";
import type { Monitor } from "../../record/pipelines/monitor";
import type { Recording } from "../../record/pipelines/recording";
import { SpoolTail, writersIn } from "./spool";

/** In milliseconds: how often the spool is read, and for how long at a time. */
const INTERVAL = 50;

export interface Followed {
  tail: SpoolTail;
  recording: Recording;
}

/** Feeds a monitor with what a program's processes write to a spool. */
export class Follower {
  /** The processes that have not been let go of, in the order in which they were found. */
  readonly processes = new Map<string, Followed>();
  onBatch: (batch: Batch) => void = () => {};
  /** Is called after each round of reading. */
  onRound: () => void = () => {};

  readonly #spool: string;
  readonly #monitor: Monitor;
  #timer?: NodeJS.Timeout;
  #isStopped = false;

  constructor(spool: string, monitor: Monitor) {
    this.#spool = spool;
    this.#monitor = monitor;
    this.#plan(INTERVAL);
  }

  /** Reads all that has been written. */
  catchUp(): void {
    while (this.#read());
  }

  letGo(followed: Followed): void {
    followed.tail.close();
    for (const [stem, one] of this.processes) if (one === followed) this.processes.delete(stem);
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    for (const followed of this.processes.values()) this.letGo(followed);
  }

  removeSpool(): void {
    rmSync(this.#spool, { recursive: true, force: true });
  }

  #plan(delay: number): void {
    this.#timer = setTimeout(() => {
      const isBehind = this.#read();
      this.onRound();
      if (!this.#isStopped) this.#plan(isBehind ? 0 : INTERVAL);
    }, delay);
  }

  /** Returns whether it ran out of time. */
  #read(): boolean {
    for (const { stem, pid } of writersIn(this.#spool)) {
      if (this.processes.has(stem)) continue;
      this.processes.set(stem, { tail: new SpoolTail(stem, pid), recording: this.#monitor.newRecording() });
    }
    let isBehind = false;
    for (const { tail, recording } of this.processes.values()) {
      const deadline = performance.now() + INTERVAL;
      for (let batch = tail.next(); batch; batch = tail.next()) {
        recording.take(batch);
        this.onBatch(batch);
        if (performance.now() < deadline) continue;
        isBehind = true;
        break;
      }
    }
    this.#monitor.tick();
    return isBehind;
  }
}
