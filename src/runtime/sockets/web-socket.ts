import { fire, listenersOf, MessageEvent, PlatformEvent, PlatformTarget } from "../world/platform-events";
import { defineStates, type SocketKit } from "./kit";
import { Socket, STATES } from "./socket";
import type { SocketScripts } from "./socket-scripts";

/** WebSocket and CloseEvent. https://websockets.spec.whatwg.org/#the-websocket-interface */
export function defineWebSocket(kit: SocketKit, scripts: SocketScripts): object {
  class CloseEvent extends PlatformEvent {
    readonly wasClean: boolean;
    readonly code: number;
    readonly reason: string;

    constructor(type: string, init: CloseEventInit = {}) {
      super(type, init);
      this.wasClean = init.wasClean ?? false;
      this.code = init.code ?? 0;
      this.reason = init.reason ?? "";
    }
  }

  class WebSocket extends PlatformTarget {
    readonly #socket: Socket;
    #binaryType: BinaryType = "blob";

    constructor(url: unknown, protocols: unknown = undefined) {
      super();
      if (arguments.length === 0) throw new TypeError("new WebSocket() needs a URL.");
      const emit = (event: Event): Promise<void> => fire(listenersOf(this), event, kit.clock);
      listenersOf(this).defineHandlers(["open", "message", "error", "close"]);
      this.#socket = new Socket(kit, scripts, url, protocols, {
        opened: () => void emit(new PlatformEvent("open")),
        received: (message) => {
          const data =
            typeof message === "string" ? message : this.#binaryType === "blob" ? new Blob([message]) : message.buffer;
          void emit(new MessageEvent("message", { data, origin: new URL(this.url).origin }));
        },
        async closed(closing) {
          if (!closing.wasClean) await emit(new PlatformEvent("error"));
          await emit(new CloseEvent("close", closing));
        },
      });
    }

    get url(): string {
      return this.#socket.url;
    }

    get readyState(): number {
      return this.#socket.state;
    }

    get bufferedAmount(): number {
      return this.#socket.bufferedAmount;
    }

    get protocol(): string {
      return this.#socket.protocol;
    }

    get extensions(): string {
      return "";
    }

    get binaryType(): BinaryType {
      return this.#binaryType;
    }

    set binaryType(type: string) {
      if (type === "blob" || type === "arraybuffer") this.#binaryType = type;
    }

    send(data: unknown): void {
      if (this.#socket.state === STATES.CONNECTING) {
        throw new DOMException(
          'send(): the socket is still connecting. Wait for its "open" event.',
          "InvalidStateError",
        );
      }
      void this.#socket.send(data);
    }

    close(code: unknown = undefined, reason: unknown = ""): void {
      this.#socket.close(code === undefined ? code : Number(code), String(reason));
    }
  }

  defineStates(WebSocket, STATES);
  return { WebSocket, CloseEvent };
}
