import { defineEventSource } from "../sockets/event-source";
import type { SocketKit } from "../sockets/kit";
import { SocketScripts } from "../sockets/socket-scripts";
import { defineWebSocket } from "../sockets/web-socket";
import { defineWebSocketStream } from "../sockets/web-socket-stream";

export interface Sockets {
  /** WebSocket, EventSource and their kin. */
  globals: object;
  scripts: SocketScripts;
}

/** Call it once fetch() and the stream classes are in place. */
export function createSockets(kit: SocketKit): Sockets {
  const scripts = new SocketScripts();
  const globals = {
    ...defineWebSocket(kit, scripts),
    ...defineWebSocketStream(kit, scripts),
    ...defineEventSource(kit),
  };
  return { globals, scripts };
}
