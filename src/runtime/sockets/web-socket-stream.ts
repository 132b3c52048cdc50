import { Deferred, markHandled } from "../../engine/webidl/promises";
import type { SocketKit } from "./kit";
import { Socket, STATES } from "./socket";
import type { SocketScripts } from "./socket-scripts";

interface CloseInfo {
  closeCode?: number;
  reason?: string;
}

/** WebSocketStream, as Chromium has it: a socket whose server waits while nobody reads. */
export function defineWebSocketStream(kit: SocketKit, scripts: SocketScripts): object {
  class WebSocketStream {
    readonly url: string;
    readonly opened: Promise<object>;
    readonly closed: Promise<CloseInfo>;
    readonly #socket: Socket;

    constructor(url: unknown, { protocols, signal }: { protocols?: string[]; signal?: AbortSignal } = {}) {
      const [opened, closed] = [new Deferred<object>(), new Deferred<CloseInfo>()];
      let room: Deferred<void> | undefined;
      let input: ReadableStreamDefaultController | undefined;
      let output: WritableStreamDefaultController | undefined;
      const hangUp = (): void => socket.close();

      const socket: Socket = new Socket(kit, scripts, url, protocols, {
        opened: () => opened.resolve({ readable, writable, protocol: socket.protocol, extensions: "" }),
        received(message) {
          room = new Deferred();
          input?.enqueue(message);
          return room.promise;
        },
        closed({ wasClean, code, reason }) {
          const error = wasClean
            ? new DOMException("The socket is closed.", "InvalidStateError")
            : signal?.aborted
              ? signal.reason
              : new DOMException("The socket's connection failed.", "WebSocketError");
          opened.reject(error);
          output?.error(error);
          if (wasClean) input?.close();
          else input?.error(error);
          if (wasClean) closed.resolve({ closeCode: code, reason });
          else closed.reject(error);
        },
      });
      const readable = new ReadableStream({
        start: (controller) => void (input = controller),
        pull: () => room?.resolve(),
        cancel() {
          input = undefined;
          hangUp();
        },
      });
      const writable = new WritableStream({
        start: (controller) => void (output = controller),
        write: (message) => socket.send(message),
        close: () => (hangUp(), closed.promise.then(() => {})),
        abort: hangUp,
      });
      const onAbort = (): void => void (socket.state === STATES.CONNECTING && hangUp());
      if (signal?.aborted) onAbort();
      signal?.addEventListener("abort", onAbort);

      this.#socket = socket;
      this.url = socket.url;
      markHandled((this.opened = opened.promise));
      markHandled((this.closed = closed.promise));
    }

    close({ closeCode, reason }: CloseInfo = {}): void {
      this.#socket.close(closeCode, reason);
    }
  }

  return { WebSocketStream };
}
