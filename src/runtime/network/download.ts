import type { WireBody } from "../../engine/fetch/network";
import type { Clock, Task } from "../world/clock";
import type { Reply } from "./reply";

/** A reply's body on its way. Nothing is sent until it is asked for, which is how backpressure reaches the server. */
export class Download implements WireBody {
  readonly #reply: Reply;
  readonly #clock: Clock;
  readonly #isOffline: () => boolean;
  #sent = 0;
  #cancelled = false;
  #underWay?: { task: Task; resolve(end: null): void };

  constructor(reply: Reply, clock: Clock, isOffline: () => boolean) {
    this.#reply = reply;
    this.#clock = clock;
    this.#isOffline = isOffline;
  }

  get ended(): boolean {
    return this.#sent === this.#reply.chunks.length && this.#reply.failAfter === undefined;
  }

  read(): Promise<Uint8Array<ArrayBuffer> | null> {
    if (this.ended || this.#cancelled) return Promise.resolve(null);
    const { chunks, delays, failAfter = Infinity } = this.#reply;
    return new Promise((resolve, reject) => {
      const arrive = (): void => {
        this.#underWay = undefined;
        if (this.#isOffline()) reject(new TypeError("The network went offline during the download."));
        else if (this.#sent >= Math.min(failAfter, chunks.length)) reject(new TypeError("The connection was lost."));
        else resolve(chunks[this.#sent++].slice());
      };
      this.#underWay = { task: this.#clock.schedule(arrive, delays[this.#sent] ?? delays.at(-1) ?? 0), resolve };
    });
  }

  cancel(): void {
    this.#cancelled = true;
    this.#clock.cancel(this.#underWay?.task);
    this.#underWay?.resolve(null);
  }
}
