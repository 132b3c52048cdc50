import type { SiteId } from "../../trace/types";
import { readableStreams } from "../streams/api/readable-stream";
import { ProgramFacts } from "./program-facts";
import type { Recorder } from "./recorder";

/** An observer of rewritten code, which names its places by number. */
export interface PlaceObserver {
  /** The place of the latest call. */
  place: number;
  siteOfPlace(place: number): SiteId;
  noteThrow(value: unknown, place: number): void;
  isProxy(value: object): boolean;
}

/**
 * What rewritten code calls, in the sandbox and in a real program alike. A method that takes a value gives it back, and
 * none adds a microtask.
 */
export class Announcements {
  readonly none: readonly never[] = [];
  readonly facts: ProgramFacts;
  /** The place of the last `await` or `for await` outside any function. */
  topLevelWait = 0;
  protected readonly observer: PlaceObserver;
  protected readonly recorder: Recorder;

  constructor(observer: PlaceObserver, recorder: Recorder) {
    this.observer = observer;
    this.recorder = recorder;
    this.facts = new ProgramFacts(recorder, (place) => observer.siteOfPlace(place));
  }

  at<T>(value: T, place: number): T {
    this.observer.place = place;
    return value;
  }

  /** For a built-in that can run for long within the one call. */
  atUnguarded<T>(value: T, place: number): T {
    return this.at(value, place);
  }

  atTopLevel<T>(value: T, place: number): T {
    return this.at(this.waitAtTopLevel(value, place), place);
  }

  waitAtTopLevel<T>(value: T, place: number): T {
    this.topLevelWait = place;
    return value;
  }

  /** A function begins. */
  enter(place: number): void;
  enter(): void {}

  awaited<T>(value: T, place: number): T {
    this.recorder.awaited(value, this.observer.siteOfPlace(place));
    return value;
  }

  /** Throws what `for await` would, since its own message would quote the rewritten code. */
  asyncIterable<T>(value: T, text: string): T {
    const boxed: object = Object(value);
    if (this.observer.isProxy(boxed) || Symbol.asyncIterator in boxed || Symbol.iterator in boxed) return value;
    throw new TypeError(`${text} is not async iterable`);
  }

  thrown<T>(value: T, place: number): T {
    this.observer.noteThrow(value, place);
    return value;
  }

  caught<T>(error: T): T {
    this.recorder.caught(error);
    return error;
  }

  /** For a function that is handed to a timer or to then(). A real program's test may check that it is the same one. */
  onSettled(handler: unknown, place: number): unknown;
  onSettled(handler: unknown): unknown {
    return handler;
  }

  onRejected(handler: unknown, place: number): unknown {
    return this.announcing(handler, place, (error) => this.caught(error));
  }

  /** For a stream that `yield*` or a built-in goes through, so that each of its reads belongs to that place. */
  pinned<T>(value: T, place: number): T {
    this.at(value, place);
    if (!readableStreams.find(value)) return value;
    const iterate = (): object => {
      const iterator = this.at(value as ReadableStream, place)[Symbol.asyncIterator]();
      const forward = (method?: (...args: never[]) => unknown): unknown =>
        method && ((...args: never[]) => method.apply(iterator, this.at(args, place)));
      return { next: forward(iterator.next), return: forward(iterator.return), throw: forward(iterator.throw) };
    };
    return { [Symbol.asyncIterator]: iterate } as T;
  }

  name<T>(value: T, name: string): T {
    if (typeof value === "object") this.recorder.name(value, name, "variable");
    return value;
  }

  parameter<T>(value: T, name: string): T {
    if (typeof value === "object") this.recorder.name(value, name, "parameter");
    return value;
  }

  first<T>(value: T): T {
    return value;
  }

  /** A stand-in for a function, which announces a place each time that it is called. */
  protected announcing(handler: unknown, place: number, see?: (argument: unknown) => void): unknown {
    if (typeof handler !== "function") return handler;
    return new Proxy(handler, {
      apply: (target, self, args) => {
        see?.(args[0]);
        return Reflect.apply(target, self, this.at(args, place));
      },
    });
  }
}
