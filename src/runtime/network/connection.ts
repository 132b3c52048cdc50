import type { Clock } from "../world/clock";

/** The line between the program and every server, on which things take virtual time and which can be cut. */
export class Connection {
  readonly #clock: Clock;
  /** What waits for a server that has gone quiet. Only going offline ends such a wait. */
  readonly #waitingForEver = new Set<(lost: boolean) => void>();
  #offline = false;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get offline(): boolean {
    return this.#offline;
  }

  set offline(offline: boolean) {
    this.#offline = offline;
    if (!offline) return;
    for (const arrive of this.#waitingForEver) {
      this.#clock.schedule(() => this.#waitingForEver.delete(arrive) && arrive(true), 0);
    }
  }

  /** Calls back after a delay, which may be Infinity, and says whether the line is cut. Returns what calls it off. */
  after(delay: number, arrive: (lost: boolean) => void): () => void {
    if (delay === Infinity && !this.#offline) {
      this.#waitingForEver.add(arrive);
      return () => void this.#waitingForEver.delete(arrive);
    }
    const task = this.#clock.schedule(() => arrive(this.#offline), delay === Infinity ? 0 : delay);
    return () => this.#clock.cancel(task);
  }

  /** Rejects if the line is cut by then, and as soon as the signal aborts. */
  wait(delay: number, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const onAbort = (): void => {
        callOff();
        reject(signal.reason);
      };
      const callOff = this.after(delay, (lost) => {
        signal.removeEventListener("abort", onAbort);
        if (lost) reject(new TypeError("The network is offline."));
        else resolve();
      });
      signal.addEventListener("abort", onAbort);
    });
  }
}
