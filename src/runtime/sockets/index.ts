import type { Patches } from "../../engine/patches";
import type { ProgramObserver } from "../observer";
import type { World } from "../world";
import type { SocketScripts } from "./socket-scripts";

/** Installs WebSocket and EventSource, if the program names them. Call it once fetch() and the streams are in place. */
export function installSockets(
  scope: object,
  { clock, network, libraries, print, reportError }: World,
  observer: ProgramObserver,
  patches: Patches,
): SocketScripts | undefined {
  const sockets = libraries.sockets?.createSockets({
    clock,
    connection: network.connection,
    reportError,
    inform: (text) => print("info", text),
    callSite() {
      const { place } = observer;
      return () => void (observer.place = place);
    },
  });
  patches.setAll(scope, sockets?.globals ?? {});
  return sockets?.scripts;
}
