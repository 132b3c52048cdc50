import TinyQueue from "tinyqueue";

export interface Task {
  readonly time: number;
  readonly order: number;
  /** Unset once the task is cancelled. */
  run?: () => void;
  /** Real work that must settle before the task runs. Unset once it has. */
  blockedBy?: Promise<unknown>;
}

/** Virtual time: a queue of tasks, which whoever owns the event loop takes one at a time. */
export class Clock {
  /** Milliseconds since the run began. */
  now = 0;
  readonly #tasks = new TinyQueue<Task>([], (a, b) => a.time - b.time || a.order - b.order);
  #scheduled = 0;

  /** Tasks that are due together run in the order that they were scheduled. */
  schedule(run: () => void, delay: number): Task {
    const task = { time: this.now + delay, order: this.#scheduled++, run };
    this.#tasks.push(task);
    return task;
  }

  /** Resolves once microtasks have drained, and before any other task. It is HTML's "microtask checkpoint". */
  afterMicrotasks(): Promise<void> {
    return new Promise((run) => this.#tasks.push({ time: this.now, order: -1 / ++this.#scheduled, run }));
  }

  /** Resolves once nothing else is due within this many milliseconds, or once they have passed. */
  async quiet(longest: number): Promise<void> {
    const latest = this.now + longest;
    await this.afterMicrotasks();
    for (let next = this.peek(); next && next.time < latest; next = this.peek()) await this.sleep(next.time - this.now);
  }

  cancel(task: Task | undefined): void {
    if (task) task.run = undefined;
  }

  /** Rejects with the signal's reason as soon as it aborts. */
  sleep(delay: number, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const onAbort = (): void => {
        this.cancel(task);
        reject(signal?.reason);
      };
      const task = this.schedule(() => {
        signal?.removeEventListener("abort", onAbort);
        resolve();
      }, delay);
      signal?.addEventListener("abort", onAbort);
    });
  }

  /** Makes real work take no virtual time, and settle in the order that it was begun, however long it really takes. */
  adopt<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const task = this.schedule(() => work.then(resolve, reject), 0);
      const unblock = (): void => void (task.blockedBy = undefined);
      task.blockedBy = work.then(unblock, unblock);
    });
  }

  /** The task to run next, if any is left. */
  peek(): Task | undefined {
    while (this.#tasks.length > 0 && !this.#tasks.peek()?.run) this.#tasks.pop();
    return this.#tasks.peek();
  }

  /** Moves to the time of the task that peek() gave, and runs it. */
  step(): void {
    const task = this.#tasks.pop();
    if (!task) return;
    this.now = task.time;
    task.run?.();
  }
}
