import { setTimeout } from "node:timers";
import type { BoundedLog } from "../../record/bounded-log";
import { loadSource } from "../../record/sources";
import { LIMITS } from "../../runtime/limits";
import { deltaSince, markOf, START_OF_LOG } from "../../trace/delta";
import { REPORTS_DESCRIPTOR, writeReport, type LiveReport } from "./channel";

/** The most of a trace, in milliseconds, that is lost if the process is killed. */
const INTERVAL = 20;
/** This many printed lines are each reported at once, in case the program hangs just after. */
const EAGER_LINES = 2000;

/** Sends the log to the command as it grows. No signal handler is needed, so signals work as they do under plain Node. */
export class Reporter {
  readonly #log: BoundedLog;
  readonly #files: readonly string[];
  readonly #folder = process.cwd();
  readonly #setTimeout = setTimeout;
  #mark = START_OF_LOG;
  #sentFiles = 0;
  #sentAt = 0;
  #sentOverflow = false;
  #timer?: NodeJS.Timeout;
  #printed: string[] = [];
  #lines = 0;
  #characters = 0;
  /** True once no timer will run again. */
  exiting = false;

  constructor(log: BoundedLog, files: readonly string[]) {
    this.#log = log;
    this.#files = files;
  }

  /** An event is about to be written. */
  expect(time: number): void {
    if (this.#sentOverflow) return;
    // A busy program may never let the timer run.
    if (time - this.#sentAt > INTERVAL) {
      this.#sentAt = time;
      if (this.#timer) this.send();
    }
    this.#sendSoon();
  }

  /** The program has printed a line. `kept` is its text, if it is for --json and not for the terminal. */
  printed(kept?: string): void {
    if (kept === undefined && this.#sentOverflow) return;
    if (kept !== undefined) {
      if (this.#characters > LIMITS.consoleCharacters) return;
      this.#characters += kept.length + 1;
      this.#printed.push(this.#characters > LIMITS.consoleCharacters ? "The rest of the output is left out." : kept);
    }
    if (++this.#lines <= EAGER_LINES || this.exiting) this.send();
    else this.#sendSoon();
  }

  send(ending?: Pick<LiveReport, "end" | "idle">): void {
    const { overflow } = this.#log;
    const delta = deltaSince(this.#log, this.#mark);
    const sources = this.#files.slice(this.#sentFiles).map((file) => loadSource(file, this.#folder));
    this.#mark = markOf(this.#log);
    this.#sentFiles = this.#files.length;
    this.#sentOverflow = overflow !== undefined;
    try {
      writeReport(REPORTS_DESCRIPTOR, { delta, sources, printed: this.#printed.splice(0), end: overflow, ...ending });
    } catch {
      // The disk is full, which must not break the program.
      this.#log.sealed = true;
    }
  }

  #sendSoon(): void {
    this.#timer ??= this.#setTimeout(() => {
      this.#timer = undefined;
      this.send();
    }, INTERVAL).unref();
  }
}
