import { FinishKind } from "../../trace/events";
import { createNode, type Origin } from "../recording/origin";
import type { NodeReporter } from "../recording/node-reporter";
import { tee } from "../streams/create-tee";
import type { Readable } from "../streams/readable";
import { markHandled } from "../webidl/promises";
import { BodyReader } from "./body-reader";
import type { Body } from "./body-owner";
import type { WireBody } from "./network";

/** A request's body on its way to the network, with the hidden copy that lets it be sent again. */
export class Upload {
  readonly length: number | null;
  readonly #origin: Origin;
  readonly #onError: (error: unknown) => void;
  /** The body before it is first sent, and the hidden copy after. */
  #unsent?: Readable;
  #reader?: BodyReader;

  constructor({ stream, length }: Body, origin: Origin, onError: (error: unknown) => void) {
    this.length = length;
    this.#unsent = stream;
    this.#origin = origin;
    this.#onError = onError;
  }

  /** A body that was given as a stream gets no copy, which would have to hold all of it. */
  get canResend(): boolean {
    return this.length !== null;
  }

  get reporter(): NodeReporter | undefined {
    return this.#reader?.reporter;
  }

  /**
   * HTTP-network fetch: https://fetch.spec.whatwg.org/#concept-http-network-fetch
   * These are its steps that transmit a request's body.
   */
  send(): WireBody {
    const body = this.#unsent as Readable;
    this.#reader?.cancel(undefined);
    const [sent, copy] = this.canResend ? tee(body, this.#origin, { hiddenCopy: true }) : [body];
    this.#unsent = copy;
    const reader = (this.#reader = new BodyReader(sent, this.#origin));
    const network = createNode("sink", "network", this.#origin);
    reader.forwardTo(network);
    // The program sees its request as used at once, though the network reads it later.
    body.disturb(body.reader?.reporter);
    return {
      read: () =>
        reader.next().then(
          (bytes) => {
            if (!bytes) network.finish(FinishKind.Done);
            return bytes;
          },
          (error: unknown) => {
            this.#onError(error);
            throw error;
          },
        ),
      cancel: (reason) => reader.cancel(reason),
    };
  }

  dropCopy(reason?: unknown): void {
    if (!this.#unsent) return;
    // fetch() locks its body before it looks at anything else, so one that is never sent is left locked too.
    if (this.#reader) markHandled(this.#unsent.cancel(reason));
    else
      new BodyReader(this.#unsent, this.#origin).forwardTo(createNode("sink", "network", this.#origin)).cancel(reason);
    this.#unsent = undefined;
  }

  abort(reason: unknown): void {
    this.#reader?.cancel(reason);
    this.dropCopy(reason);
  }
}
