import type { SourceFile } from "../../trace/types";
import type { Batch, Farewell, ServedRequest } from "./batch";
import { RollingLog } from "./rolling-log";
import type { RuleName } from "../../trace/rules";

/** The most of a trace, in milliseconds, that is lost if the process is killed. */
const INTERVAL = 20;
const MOST_EVENTS = 8192;

// Taken now, since a test may fake them later.
const setTimer = setTimeout;
const startedAt = Date.now();

export interface Destination {
  /** It must be done with the batch's arrays when it returns. If it throws, the recording stops. */
  deliver(batch: Batch): void;
  /** The sources that have been mentioned since this many were sent. */
  sourcesFrom(count: number): SourceFile[];
}

/** Sends a log on as it grows. No signal handler is needed, so signals work as they do under plain Node. */
export class Sender {
  readonly log: RollingLog;
  readonly #destination: Destination;
  readonly #requests = new Set<ServedRequest>();
  #printed: string[] = [];
  #sentSources = 0;
  #dueAt = 0;
  #hasTimer = false;

  constructor(rules: RuleName[], destination: Destination) {
    this.#destination = destination;
    this.log = new RollingLog(rules, (time, events) => {
      if (events === 1) this.#dueAt = time + INTERVAL;
      // A busy program may never let the timer run.
      if (events >= MOST_EVENTS || time > this.#dueAt) this.send();
      else this.sendSoon();
    });
  }

  requestChanged(request: ServedRequest): void {
    this.#requests.add(request);
    this.sendSoon();
  }

  /** For a line that was kept from the terminal. */
  printed(line: string): void {
    this.#printed.push(line);
  }

  send(farewell?: Farewell): void {
    const sources = this.#destination.sourcesFrom(this.#sentSources);
    const batch = { ...this.log.drain(), startedAt, sources, requests: [...this.#requests], printed: this.#printed };
    this.#sentSources += sources.length;
    this.#requests.clear();
    this.#printed = [];
    try {
      this.#destination.deliver({ ...batch, ...farewell });
    } catch {
      // The disk is full, or nobody listens any more. Neither may break the program.
      this.log.sealed = true;
    }
  }

  sendSoon(): void {
    if (this.#hasTimer || this.log.sealed) return;
    this.#hasTimer = true;
    const timer: Partial<NodeJS.Timeout> = setTimer(() => {
      this.#hasTimer = false;
      this.send();
    }, INTERVAL);
    timer.unref?.();
  }
}
