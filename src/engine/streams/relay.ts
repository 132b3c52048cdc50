export interface Supply {
  read(): Promise<{ done: boolean; value?: unknown }>;
  readonly closed: Promise<unknown>;
}

export interface Outlet {
  enqueue(chunk: unknown): void;
  close(): void;
  error(error: unknown): void;
}

/** Carries chunks from a reader to another stream's controller, one for each pull, so backpressure crosses over. */
export class Relay {
  readonly #supply: Supply;
  readonly #outlet: Outlet;
  #reading = false;
  #drained = false;
  #over = false;

  constructor(supply: Supply, outlet: Outlet) {
    this.#supply = supply;
    this.#outlet = outlet;
    supply.closed.then(
      () => {
        // A stream closes just before it hands over its last chunk.
        this.#drained = true;
        if (!this.#reading) this.#close();
      },
      (error: unknown) => this.#end(() => outlet.error(error)),
    );
  }

  async pull(): Promise<void> {
    if (this.#over) return;
    this.#reading = true;
    // A failed read is also a rejection of `closed`.
    const result = await this.#supply.read().catch(() => undefined);
    this.#reading = false;
    if (!result || this.#over) return;
    if (!result.done) this.#outlet.enqueue(result.value);
    if (result.done || this.#drained) this.#close();
  }

  /** Nothing more reaches the outlet. */
  stop(): void {
    this.#over = true;
  }

  #close(): void {
    this.#end(() => this.#outlet.close());
  }

  #end(tell: () => void): void {
    if (this.#over) return;
    this.#over = true;
    try {
      tell();
    } catch {
      // A byte stream that closes halfway through an element has errored itself, and its reader is told.
    }
  }
}

export interface RelayedSource {
  supply: Supply;
  /** True makes it a byte source. */
  bytes: boolean;
  cancel(reason: unknown): Promise<unknown>;
  /** Each is called just before the platform's stream is told. */
  onClose?(): void;
  onError?(error: unknown): void;
}

/** The underlying source for one of the platform's own streams, which asks for each chunk only when it is asked. */
export function relayedSource({ supply, bytes, cancel, onClose, onError }: RelayedSource): UnderlyingDefaultSource {
  let relay: Relay;
  const source = {
    type: bytes ? "bytes" : undefined,
    start(controller: ReadableStreamDefaultController & Partial<Pick<ReadableByteStreamController, "byobRequest">>) {
      relay = new Relay(supply, {
        enqueue: (chunk) => controller.enqueue(chunk),
        close() {
          onClose?.();
          controller.close();
          controller.byobRequest?.respond(0);
        },
        error(error) {
          onError?.(error);
          controller.error(error);
        },
      });
    },
    pull: () => relay.pull(),
    cancel(reason: unknown) {
      relay.stop();
      return cancel(reason);
    },
  };
  return source as UnderlyingDefaultSource;
}
