import { explainMissingApi } from "../advice";
import { SimulatedNetwork } from "../network/network";
import { installBlobs, type ObjectUrls } from "./blobs";
import type { Clock } from "./clock";
import { refuseCloningStreams } from "./cloning";
import { createConsole, type Print } from "./console";
import { createDocument } from "./document";
import { Listeners } from "./events";
import { installLanguageGaps } from "./language";
import { BASE_URL, createLocation } from "./location";
import { installMessages } from "./messages";
import type { Patches } from "./patches";
import { mendPlatformFaults } from "./platform-faults";
import { installRandom } from "./random";
import { installTime } from "./timers";

export interface World {
  clock: Clock;
  network: SimulatedNetwork;
  events: Listeners;
  print: Print;
}

const HANDLERS = "fetch install activate message load error unhandledrejection online offline".split(" ");

/** Installs all that surrounds a program except the stream and fetch classes, so that any set of those can join it. */
export function installWorld(scope: typeof globalThis, clock: Clock, print: Print, patches: Patches): World {
  const objectUrls: ObjectUrls = new Map();
  const network = new SimulatedNetwork(clock, objectUrls);
  const events = new Listeners(scope);
  const document = createDocument({ print, objectUrls, events, clock });

  installLanguageGaps(patches);
  mendPlatformFaults(patches);
  installMessages(scope, patches);
  refuseCloningStreams(scope, patches);
  installTime(scope, clock, patches);
  installRandom(scope, patches);
  installBlobs(clock, objectUrls, patches);
  for (const type of HANDLERS) patches.set(scope, `on${type}`, null);
  patches.setAll(scope, {
    self: scope,
    window: scope,
    origin: new URL(BASE_URL).origin,
    isSecureContext: true,
    location: createLocation(),
    navigator: createNavigator(network),
    console: createConsole(print, clock),
    document,
    Image: function Image() {
      return Reflect.get(document, "createElement")("img");
    },
    // No form has any fields, and the platform would refuse a stand-in.
    FormData: new Proxy(FormData, { construct: (native, _, newTarget) => Reflect.construct(native, [], newTarget) }),
    alert: (message: unknown = "") => print("info", `alert(${JSON.stringify(String(message))})`),
    postMessage: () => {},
    reportError: (error: unknown) =>
      queueMicrotask(() => {
        throw error;
      }),
    addEventListener: events.add,
    removeEventListener: events.remove,
    dispatchEvent: (event: Event) => events.dispatch(event),
  });
  patches.set(FormData.prototype, "constructor", FormData);
  return { clock, network, events, print };
}

function createNavigator(network: SimulatedNetwork): object {
  const refuse = (name: string) => (): Promise<never> =>
    Promise.reject(new DOMException(explainMissingApi(`navigator.${name}()`), "NotSupportedError"));
  const register = (): Promise<never> =>
    Promise.reject(
      new DOMException(
        "The sandbox cannot load a worker's file. Run the worker's own code instead.",
        "NotSupportedError",
      ),
    );
  return {
    userAgent: "Streamscope",
    language: "en-US",
    languages: ["en-US"],
    hardwareConcurrency: 1,
    get onLine() {
      return !network.offline;
    },
    serviceWorker: { controller: null, register, addEventListener: () => {} },
    storage: { getDirectory: refuse("storage.getDirectory"), estimate: refuse("storage.estimate") },
    serial: { requestPort: refuse("serial.requestPort") },
    mediaDevices: { getUserMedia: refuse("mediaDevices.getUserMedia") },
  };
}
