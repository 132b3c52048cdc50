import type { ChunkId } from "../../trace/types";
import { host } from "../host";
import { createNode, type Origin } from "../recording/origin";
import type { NodeReporter } from "../recording/node-reporter";
import { Deferred, FULFILLED, noop, react, rejecting } from "../webidl/promises";
import { DefaultController } from "./default-controller";
import { Readable } from "./readable";
import { countingStrategy } from "./strategy";
import { Writable } from "./writable";
import { WritableController } from "./writable-controller";

/** Makes a structured clone, or throws a DataCloneError. */
export type Clone = (value: unknown) => unknown;

interface Message {
  type: "chunk" | "pull" | "close" | "error";
  value?: unknown;
  /** For the trace: the chunk that the value is a copy of. */
  original?: ChunkId;
}

interface Crossing {
  writable: Writable;
  readable: Readable;
}

/**
 * A cross-realm transform: an identity transform whose two sides know each other only by messages.
 * https://streams.spec.whatwg.org/#transferrable-streams
 */
export function createCrossing(origin: Origin, clone: Clone): Crossing {
  const reporter = createNode("transform", "crossing", origin);
  const [near, far] = [new Port(clone), new Port(clone)];
  [near.other, far.other] = [far, near];
  return { writable: setUpWritable(reporter, near), readable: setUpReadable(reporter, far) };
}

/** One of the two MessagePorts, which no program can see. */
class Port {
  other?: Port;
  onMessage: (message: Message) => void = noop;
  readonly #clone: Clone;
  readonly #schedule = host().schedule;

  constructor(clone: Clone) {
    this.#clone = clone;
  }

  /** PackAndPostMessage: https://streams.spec.whatwg.org/#abstract-opdef-packandpostmessage */
  post(message: Message): void {
    const { other } = this;
    const copy = { ...message, value: this.#clone(message.value) };
    if (other) this.#schedule(() => other.onMessage(copy), 0);
  }

  /**
   * PackAndPostMessageHandlingError: https://streams.spec.whatwg.org/#abstract-opdef-packandpostmessagehandlingerror
   * Each of its callers disentangles the port after a failure, so that is done here.
   */
  postOrFail(message: Message): Promise<undefined> {
    return rejecting(() => {
      try {
        this.post(message);
        return FULFILLED;
      } catch (error) {
        this.#sendError(error);
        this.disentangle();
        throw error;
      }
    });
  }

  /** The steps that cancelling and aborting share. */
  postLastError(reason: unknown): Promise<undefined> {
    const result = this.postOrFail({ type: "error", value: reason });
    this.disentangle();
    return result;
  }

  disentangle(): void {
    if (this.other) this.other.other = undefined;
    this.other = undefined;
  }

  /** CrossRealmTransformSendError: https://streams.spec.whatwg.org/#abstract-opdef-crossrealmtransformsenderror */
  #sendError(error: unknown): void {
    try {
      this.post({ type: "error", value: error });
    } catch {
      // The stream is failing already, and has no way to tell of a second error.
    }
  }
}

/** SetUpCrossRealmTransformReadable: https://streams.spec.whatwg.org/#abstract-opdef-setupcrossrealmtransformreadable */
function setUpReadable(crossing: NodeReporter, port: Port): Readable {
  const strategy = countingStrategy(0);
  const reporter = createNode("readable", "readable", crossing.info, { ...strategy.traits, owner: crossing.id });
  const stream = new Readable(reporter, crossing);
  const controller = new DefaultController(stream, strategy);
  port.onMessage = ({ type, value, original = 0 }) => {
    if (type === "chunk") {
      crossing.holding = original;
      return controller.enqueue(value);
    }
    if (type === "close") controller.close();
    else stream.error(value);
    port.disentangle();
  };
  controller.start({
    start: undefined,
    pull: () => port.postOrFail({ type: "pull" }),
    cancel: (reason) => port.postLastError(reason),
  });
  return stream;
}

/** SetUpCrossRealmTransformWritable: https://streams.spec.whatwg.org/#abstract-opdef-setupcrossrealmtransformwritable */
function setUpWritable(crossing: NodeReporter, port: Port): Writable {
  const strategy = countingStrategy(1);
  const reporter = createNode("writable", "writable", crossing.info, { ...strategy.traits, owner: crossing.id });
  const stream = new Writable(reporter, crossing);
  const controller = new WritableController(stream, strategy);
  let backpressure: Deferred | undefined = new Deferred();
  port.onMessage = ({ type, value }) => {
    if (type === "error") controller.errorIfNeeded(value);
    backpressure?.resolve(undefined);
    backpressure = undefined;
  };
  controller.start({
    start: noop,
    write(value) {
      const original = crossing.holding;
      return react(backpressure?.promise ?? FULFILLED, () => {
        backpressure = new Deferred();
        return port.postOrFail({ type: "chunk", value, original });
      });
    },
    close() {
      port.post({ type: "close" });
      port.disentangle();
      return FULFILLED;
    },
    abort: (reason) => port.postLastError(reason),
  });
  return stream;
}
