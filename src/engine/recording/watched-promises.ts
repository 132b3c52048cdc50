import { EventType, type Awaited } from "../../trace/events";
import type { SiteId } from "../../trace/types";
import { hiddenField } from "../webidl/hidden-field";
import { isObject, react } from "../webidl/promises";
import type { NodeReporter } from "./node-reporter";

interface Watched {
  stream: NodeReporter;
  holder: NodeReporter;
}

export interface WatchedRead extends Watched {
  /** The index of its Read event. */
  event: number;
  pending: boolean;
  abandoned: boolean;
}

interface WatchedState extends Watched {
  what: Awaited;
}

/** Follows what the program does with the engine's promises: which it waits on, and which it walks away from. */
export class WatchedPromises {
  readonly #watched = hiddenField<WatchedRead | WatchedState>();

  watch(promise: Promise<unknown>, watched: WatchedRead | WatchedState): void {
    this.#watched.set(promise, watched);
  }

  awaited(value: unknown, site: SiteId): void {
    const watched = isObject(value) ? this.#watched.get(value) : undefined;
    if (!watched) return;
    if ("what" in watched) {
      watched.stream.report(EventType.Await, watched.holder, 0, watched.what, 0, site);
    } else if (watched.abandoned) {
      watched.abandoned = false;
      watched.stream.report(EventType.Resume, watched.holder, 0, watched.event, 0, site);
    }
  }

  /** Sees a race begin. The race has already marked its runners as handled, so watching them changes nothing. */
  raced(runners: unknown[], isPromise: (value: unknown) => value is Promise<unknown>, site: SiteId): void {
    const reads = runners.flatMap((runner) => {
      const watched = isObject(runner) ? this.#watched.get(runner) : undefined;
      if (!watched || !("event" in watched)) return [];
      this.awaited(runner, site);
      return watched.pending ? [watched] : [];
    });
    if (reads.length === 0) return;

    let over = false;
    const finish = (): void => {
      if (over) return;
      over = true;
      for (const read of reads.filter(({ pending }) => pending)) {
        read.abandoned = true;
        read.stream.report(EventType.Abandon, read.holder, 0, read.event, 0, site);
      }
    };
    for (const runner of runners.filter(isPromise)) react(runner, finish, finish);
  }
}
