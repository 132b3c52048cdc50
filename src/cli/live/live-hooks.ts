import type { Recorder } from "../../engine/recording/recorder";
import type { LiveObserver } from "./observer";

/** What instrumented modules call. A method that takes a value gives it back, and none adds a microtask. */
export class LiveHooks {
  readonly none: readonly never[] = [];
  /** The place of the last `await` outside any function. */
  topLevelWait = 0;
  readonly #observer: LiveObserver;
  readonly #recorder: Recorder;

  constructor(observer: LiveObserver, recorder: Recorder) {
    this.#observer = observer;
    this.#recorder = recorder;
  }

  at<T>(value: T, place: number): T {
    this.#observer.place = place;
    return value;
  }

  atUnguarded<T>(value: T, place: number): T {
    return this.at(value, place);
  }

  enter(): void {}

  awaited<T>(value: T, place: number): T {
    this.#recorder.awaited(value, this.#observer.siteOfPlace(place));
    return value;
  }

  awaitedAtTopLevel<T>(value: T, place: number): T {
    this.topLevelWait = place;
    return this.awaited(value, place);
  }

  thrown<T>(value: T, place: number): T {
    this.#observer.noteThrow(value, place);
    return value;
  }

  name<T>(value: T, name: string): T {
    if (typeof value === "object") this.#recorder.name(value, name, "variable");
    return value;
  }

  parameter<T>(value: T, name: string): T {
    if (typeof value === "object") this.#recorder.name(value, name, "parameter");
    return value;
  }
}

// Prepared code makes other calls too, for what only the sandbox follows. Here each just gives back its value.
const unchanged = <T>(value: T): T => value;
Object.setPrototypeOf(LiveHooks.prototype, new Proxy({}, { get: () => unchanged }));
