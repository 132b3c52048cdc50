import type { Serving } from "./serving";
import type { SocketScripts } from "./sockets/socket-scripts";
import type { VisitResult } from "./visits/visit";
import type { World } from "./world";
import { BASE_URL } from "./world/location";
import type { Modules } from "./world/modules";

/** The `sim` global, by which a program scripts the world around it. See docs/sim.md. */
export interface Sim {
  route(pattern: unknown, reply: unknown): void;
  socket(pattern: unknown, script: unknown): void;
  module(specifier: unknown, exports: unknown): void;
  env(bindings: unknown): void;
  offline(isOffline?: unknown): void;
  visit(url?: unknown, init?: unknown): Promise<VisitResult>;
  pageSpeed(bytesPerSecond: unknown): void;
}

export function createSim(
  { network, events, clock }: World,
  serving: Serving | undefined,
  modules: Modules,
  sockets?: SocketScripts,
): Sim {
  return Object.freeze<Sim>({
    route: (pattern, reply) => network.route(pattern, reply),

    // The library is there for every program that could open a socket.
    socket: (pattern, script) => sockets?.route(pattern, script),

    module(specifier, exports) {
      if (typeof specifier !== "string" || Object(exports) !== exports) {
        throw new TypeError("sim.module() needs the name that the program imports, and an object of exports.");
      }
      modules.provide(specifier, Object(exports));
    },

    env(bindings) {
      if (typeof bindings !== "object" || bindings === null) {
        throw new TypeError("sim.env() needs an object, whose fields the handler then finds in its env.");
      }
      serving?.addBindings(bindings);
    },

    offline(isOffline = true) {
      if (typeof isOffline !== "boolean") throw new TypeError("sim.offline() takes true, false or nothing.");
      if (network.connection.offline === isOffline) return;
      network.connection.offline = isOffline;
      clock.schedule(() => events.dispatch(new Event(isOffline ? "offline" : "online")), 0);
    },

    visit(url = "/", init = {}) {
      if (!(typeof url === "string" || url instanceof URL) || !URL.canParse(url, BASE_URL)) {
        throw new TypeError('sim.visit() needs a path or URL, such as "/index.html".');
      }
      if (typeof init !== "object" || init === null) {
        throw new TypeError("sim.visit(): the second argument must be an object, as for fetch().");
      }
      const { leaveAfter, ...options }: RequestInit & { leaveAfter?: number } = init;
      if (leaveAfter !== undefined && leaveAfter !== Infinity && !(Number.isInteger(leaveAfter) && leaveAfter >= 0)) {
        throw new TypeError("sim.visit(): leaveAfter must be a whole number of chunks, 0 or more.");
      }
      if (!serving)
        throw new TypeError("sim.visit() works only in a program whose text names it. Write the call in full.");
      return serving.visit({ url: String(url), init: options }, leaveAfter);
    },

    pageSpeed(bytesPerSecond) {
      if (typeof bytesPerSecond !== "number" || !(bytesPerSecond > 0)) {
        throw new TypeError("sim.pageSpeed() needs a number of bytes a second, above 0.");
      }
      if (serving) serving.visits.speed = bytesPerSecond;
    },
  });
}
