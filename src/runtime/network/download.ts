import type { WireBody } from "../../engine/fetch/network";
import type { Bytes } from "../../engine/webidl/buffers";
import type { Connection } from "./connection";
import type { Transmission } from "./reply";

/** A body on its way to the program. Nothing is sent until it is asked for, which is how backpressure reaches the sender. */
export class Download implements WireBody {
  readonly #body: Transmission;
  readonly #connection: Connection;
  #sent = 0;
  #cancelled = false;
  #underWay?: { callOff(): void; resolve(end: null): void };

  constructor(body: Transmission, connection: Connection) {
    this.#body = body;
    this.#connection = connection;
  }

  get ended(): boolean {
    return this.#sent === this.#body.chunks.length && this.#body.failAfter === undefined;
  }

  read(): Promise<Bytes | null> {
    if (this.ended || this.#cancelled) return Promise.resolve(null);
    const { chunks, delays, failAfter = Infinity, failure = "The connection was lost.", copy = copyOf } = this.#body;
    return new Promise((resolve, reject) => {
      const arrive = (lost: boolean): void => {
        this.#underWay = undefined;
        if (lost) reject(new TypeError("The network went offline during the download."));
        else if (this.#sent >= Math.min(failAfter, chunks.length)) reject(new TypeError(failure));
        else resolve(copy(chunks[this.#sent++]));
      };
      this.#underWay = { callOff: this.#connection.after(delays[this.#sent] ?? delays.at(-1) ?? 0, arrive), resolve };
    });
  }

  cancel(): void {
    this.#cancelled = true;
    this.#underWay?.callOff();
    this.#underWay?.resolve(null);
  }
}

function copyOf(chunk: Uint8Array): Bytes {
  return new Uint8Array(chunk);
}
