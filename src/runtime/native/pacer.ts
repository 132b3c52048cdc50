import type { Clock } from "../world/clock";
import type { Natives } from "./natives";

/** Rounds in a row in which nothing may stir before the clock goes on. */
const QUIET_ROUNDS = 2;
/** Before a run is called finished or stalled, the browser also gets this many real pauses. */
const LAST_PAUSES = 4;
const PAUSE = 25;

/**
 * Holds the virtual clock back while the browser works on its own tasks.
 *
 * Nothing tells whether a pending native read waits for the browser or for a virtual timer. So before each of the
 * clock's tasks, a small body is sent down the same native paths, until that happens with nothing else stirring. Unlike
 * a fixed wait, this slows down with the machine.
 */
export class Pacer {
  readonly #clock: Clock;
  readonly #natives: Natives;
  readonly #sendProbe: (withBlob: boolean) => Promise<unknown>;
  /** Long bodies that the program has taken as streams, each with what it was made from. */
  readonly #longBodies = new Map<Request | Response, BodyInit>();
  #hasBodies = false;
  #hasBlobBodies = false;
  #stirred = false;
  #quiet = 0;

  /** Call it before the native methods are wrapped, so that its own reporters do not count as stirring. */
  constructor(clock: Clock, natives: Natives) {
    this.#clock = clock;
    this.#natives = natives;
    const { arrayBuffer } = natives.Response.prototype;
    const { getReader } = natives.ReadableStream.prototype;
    const { read } = natives.classes.ReadableStreamDefaultReader.prototype as ReadableStreamDefaultReader;
    this.#sendProbe = async (withBlob) => {
      const reader = getReader.call(new natives.Response(withBlob ? new natives.Blob(["."]) : ".").body);
      while (!(await read.call(reader)).done);
      await arrayBuffer.call(new natives.Response("."));
    };
  }

  /** Streams alone run on microtasks. A body may not, and one made from a Blob goes through another process. */
  expectWork(fromBlob: boolean = false): void {
    this.#hasBodies = this.#stirred = true;
    this.#hasBlobBodies ||= fromBlob;
  }

  /** A long body can pass through native pipes for many tasks unseen, so its reporter has to be as long. */
  expectLongRead(message: Request | Response, content: BodyInit): void {
    if (!message.bodyUsed) this.#longBodies.set(message, content);
  }

  stir(): void {
    this.#stirred = true;
  }

  /** For work that needs nothing from the program: it settles as a task of the clock, in the order it was begun. */
  hold<T>(work: Promise<T>): Promise<T> {
    return this.#clock.adopt(work);
  }

  /** One more round to wait for, or nothing if the clock may take its next turn. */
  unsettled(idle: boolean): Promise<unknown> | undefined {
    if (!this.#hasBodies) return undefined;
    for (const [message, content] of this.#longBodies) {
      if (!message.bodyUsed) continue;
      this.#longBodies.delete(message);
      return this.#readAlong(content).catch(() => {});
    }
    if (this.#stirred) this.#quiet = 0;
    this.#stirred = false;
    if (this.#quiet < QUIET_ROUNDS) {
      this.#quiet++;
      // A program that has damaged the built-in objects must not stop the clock for good.
      return this.#sendProbe(this.#hasBlobBodies).catch(() => {});
    }
    if (!idle) this.#quiet = 0;
    else if (this.#quiet < QUIET_ROUNDS + LAST_PAUSES) {
      this.#quiet++;
      return this.#natives.sleep(PAUSE);
    }
    return undefined;
  }

  async #readAlong(content: BodyInit): Promise<void> {
    const { Response, WritableStream } = this.#natives;
    for (let round = 0; round < QUIET_ROUNDS; round++) await new Response(content).body?.pipeTo(new WritableStream());
  }
}
