import { explainMissingApi } from "../advice";
import type { Conditions } from "../conditions";
import { SimulatedNetwork } from "../network/network";
import type { LoadedLibraries } from "../optional-libraries";
import { installBlobs, type ObjectUrls } from "./blobs";
import type { Clock } from "./clock";
import { createConsole, type Print } from "./console";
import { createSubtleCrypto } from "./crypto";
import { createDocument } from "./document";
import { Listeners } from "./events";
import { installLanguageGaps } from "./language";
import { BASE_URL, createLocation } from "./location";
import { installMessaging } from "./message-channel";
import { rewordPlatformErrors } from "./error-wording";
import type { Patches } from "../../engine/patches";
import { mendPlatformFaults } from "./platform-faults";
import { installRandom } from "./random";
import type { Cloner } from "./structured-clone";
import { installTime } from "./timers";
import { installWebAssembly } from "./web-assembly";

/** What a run gives its world. */
export interface WorldSetup {
  clock: Clock;
  print: Print;
  /** Takes an exception that nothing caught. */
  reportError(error: unknown): void;
  libraries: LoadedLibraries;
  conditions: Conditions;
}

export interface World extends WorldSetup {
  network: SimulatedNetwork;
  events: Listeners;
  cloner: Cloner;
}

const HANDLERS = "fetch install activate message load error unhandledrejection online offline".split(" ");

/** Installs all that surrounds a program except the stream and fetch classes, so that any set of those can join it. */
export function installWorld(scope: typeof globalThis, setup: WorldSetup, patches: Patches): World {
  const { clock, print, reportError, libraries, conditions } = setup;
  const objectUrls: ObjectUrls = new Map();
  const network = new SimulatedNetwork(clock, objectUrls, conditions);
  const events = new Listeners(scope);
  const document = createDocument({ print, objectUrls, events, clock });

  installLanguageGaps(patches);
  mendPlatformFaults(patches);
  rewordPlatformErrors(scope, patches);
  installWebAssembly(clock, patches);
  const cloner = installMessaging(scope, events, clock, patches);
  installTime(scope, clock, patches);
  installRandom(scope, createSubtleCrypto(clock, libraries), patches);
  installBlobs(clock, objectUrls, patches);
  for (const type of HANDLERS) patches.set(scope, `on${type}`, null);
  events.defineHandlers(HANDLERS);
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
    reportError,
    addEventListener: events.add,
    removeEventListener: events.remove,
    dispatchEvent: (event: Event) => events.dispatch(event),
  });
  patches.set(FormData.prototype, "constructor", FormData);
  return { ...setup, network, events, cloner };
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
      return !network.connection.offline;
    },
    serviceWorker: { controller: null, register, addEventListener: () => {} },
    storage: { getDirectory: refuse("storage.getDirectory"), estimate: refuse("storage.estimate") },
    serial: { requestPort: refuse("serial.requestPort") },
    mediaDevices: { getUserMedia: refuse("mediaDevices.getUserMedia") },
  };
}
