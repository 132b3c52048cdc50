import { BodyReader } from "../../engine/fetch/body-reader";
import { responses } from "../../engine/fetch/response";
import type { Patches } from "../../engine/patches";
import { called } from "../../engine/recording/origin";
import { noop } from "../../engine/webidl/promises";
import type { ProgramObserver } from "../observer";
import type { World } from "../world";
import type { SocketKit } from "./kit";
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
    readEvents,
    callSite() {
      const { place } = observer;
      return () => void (observer.place = place);
    },
  });
  patches.setAll(scope, sockets?.globals ?? {});
  return sockets?.scripts;
}

const readEvents: SocketKit["readEvents"] = (response) => {
  const stream = responses.find(response)?.body?.stream;
  if (stream) return new BodyReader(stream, called("new EventSource"));
  // In a comparison the response is the browser's own.
  const reader = response.body?.getReader();
  return { next: async () => (await reader?.read())?.value ?? null, cancel: () => void reader?.cancel().catch(noop) };
};
