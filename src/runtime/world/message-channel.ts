import type { Patches } from "../../engine/patches";
import type { TransferSteps } from "../../engine/streams/api/transfer";
import { illegalConstructor, Interface } from "../../engine/webidl/interface";
import { noop } from "../../engine/webidl/promises";
import type { Clock } from "./clock";
import type { Listeners } from "./events";
import { BASE_URL } from "./location";
import { fire, listenersOf, MessageEvent, PlatformTarget } from "./platform-events";
import { cloneError, Cloner, transferListOf, type Cloned } from "./structured-clone";

/** One end of a channel. It outlives the MessagePort that stands for it, which changes with each transfer. */
class Port {
  other?: Port;
  facade?: MessagePort;
  readonly clock: Clock;
  readonly cloner: Cloner;
  /** The "port message queue". */
  readonly #messages: Cloned[] = [];
  #isEnabled = false;

  constructor(clock: Clock, cloner: Cloner) {
    this.clock = clock;
    this.cloner = cloner;
  }

  receive(message: Cloned): void {
    this.#messages.push(message);
    if (this.#isEnabled) this.clock.schedule(this.#deliver, 0);
  }

  start(): void {
    if (this.#isEnabled) return;
    this.#isEnabled = true;
    this.#messages.forEach(() => this.clock.schedule(this.#deliver, 0));
  }

  close(): void {
    if (this.other) this.other.other = undefined;
    this.other = undefined;
    this.#messages.length = 0;
  }

  /** Makes `copy` this end's MessagePort. Messages wait until it is started. */
  moveTo(copy: object): MessagePort {
    if (this.facade) ports.attach(this.facade, new Port(this.clock, this.cloner));
    this.#isEnabled = false;
    const facade = ports.convert(copy, this);
    listenersOf(facade).defineHandlers(["message", "messageerror"], (type) => type === "message" && facade.start());
    return facade;
  }

  readonly #deliver = (): void => {
    const message = this.#isEnabled ? this.#messages.shift() : undefined;
    if (message && this.facade) void fire(listenersOf(this.facade), messageEvent(message), this.clock);
  };
}

/** https://html.spec.whatwg.org/multipage/web-messaging.html#message-ports */
class MessagePort extends PlatformTarget {
  constructor() {
    super();
    throw illegalConstructor();
  }

  /** https://html.spec.whatwg.org/multipage/web-messaging.html#message-port-post-message-steps */
  postMessage(message: unknown, options: unknown = undefined): void {
    const { other, cloner } = ports.self(this);
    if (arguments.length === 0) throw new TypeError("postMessage() needs a message.");
    const transfer = transferListOf(options, "postMessage");
    if (transfer.includes(this)) throw cloneError("postMessage", "a port cannot be sent through itself");
    const isDoomed = other?.facade !== undefined && transfer.includes(other.facade);
    const cloned = cloner.clone(message, "postMessage", transfer);
    if (!isDoomed) other?.receive(cloned);
  }

  start(): void {
    ports.self(this).start();
  }

  close(): void {
    ports.self(this).close();
  }
}

const ports = new Interface<MessagePort, Port>(MessagePort, "MessagePort");

function portTransferSteps(value: unknown): TransferSteps | undefined {
  const port = ports.find(value);
  return port && ((copy) => void port.moveTo(copy));
}

function messageEvent({ value, transferred }: Cloned, sender?: { origin: string; source: object }): MessageEvent {
  const sent = transferred.filter((item) => item instanceof MessagePort);
  return new MessageEvent("message", { data: value, ports: sent, ...sender });
}

/** Installs MessageChannel, postMessage() and structuredClone(), all of which can transfer streams. */
export function installMessaging(scope: object, events: Listeners, clock: Clock, patches: Patches): Cloner {
  const cloner = new Cloner(portTransferSteps);

  /** https://html.spec.whatwg.org/multipage/web-messaging.html#message-channels */
  class MessageChannel {
    readonly port1: MessagePort;
    readonly port2: MessagePort;

    constructor() {
      const [one, two] = [new Port(clock, cloner), new Port(clock, cloner)];
      [one.other, two.other] = [two, one];
      this.port1 = one.moveTo({});
      this.port2 = two.moveTo({});
    }
  }

  /**
   * With a target origin this is a window's postMessage(), which the program itself receives. Without one it is a
   * worker's, and the page that started the worker reads any stream that it is handed.
   */
  function postMessage(message: unknown, target: unknown = undefined, transfer: unknown = undefined): void {
    const hasOriginFirst = typeof target === "string";
    const cloned = cloner.clone(
      message,
      "postMessage",
      transferListOf(hasOriginFirst ? transfer : target, "postMessage"),
    );
    const targetOrigin: unknown = hasOriginFirst ? target : Object(target).targetOrigin;
    const { origin } = new URL(BASE_URL);
    if (targetOrigin === undefined) {
      const streams = cloned.transferred.filter((item) => item instanceof ReadableStream);
      for (const stream of streams) stream.pipeTo(new WritableStream()).catch(noop);
    } else if (targetOrigin === "*" || new URL(String(targetOrigin), BASE_URL).origin === origin) {
      clock.schedule(() => void fire(events, messageEvent(cloned, { origin, source: scope }), clock), 0);
    }
  }

  function structuredClone(value: unknown, options: unknown = undefined): unknown {
    if (arguments.length === 0) throw new TypeError("structuredClone() needs a value.");
    return cloner.clone(value, "structuredClone", transferListOf(options, "structuredClone")).value;
  }

  patches.setAll(scope, { MessageChannel, MessagePort, MessageEvent, postMessage, structuredClone });
  return cloner;
}
