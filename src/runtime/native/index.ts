import type { Recorder } from "../../engine";
import { describeFailure } from "../../engine/recording/describe-value";
import { installEngineClasses, type InstallClasses } from "../classes";
import { NativeBodies } from "./bodies";
import { Bridge } from "./bridge";
import { captureNatives, missingFrom, type Natives } from "./natives";
import { noteTaker, type Note } from "./notes";
import { Pacer } from "./pacer";
import { createFetch, installBlobStream, installCaches, openPage, startHiddenEngine } from "./stand-ins";
import type { Backstage } from "./stand-ins";

/** The classes for one side of a comparison. Call it while `scope` still has the browser's own. */
export function classesToCompare(side: "engine" | "browser", scope: typeof globalThis): InstallClasses {
  if (side === "browser") return browserClasses(captureNatives(scope), scope);
  return (world, recorder, patches) => ({
    ...installEngineClasses(world, recorder, patches),
    see: errorWatcher(recorder, noteTaker(recorder)),
  });
}

function browserClasses(natives: Natives, scope: object): InstallClasses {
  return (world, recorder, patches) => {
    const note = noteTaker(recorder);
    for (const name of missingFrom(natives)) note("missing", name);
    const pacer = new Pacer(world.clock, natives);
    world.cloner.onNativeTransfer = () => pacer.expectWork();
    const bodies = new NativeBodies(natives, pacer, patches);
    const bridge = new Bridge(natives, bodies);
    const backstage: Backstage = { bodies, bridge, patches, used: (standIn) => note("standIns", standIn) };

    startHiddenEngine(world, recorder, backstage);
    installCaches(scope, backstage);
    installBlobStream(backstage);
    const { Request, Response } = bodies;
    patches.setAll(scope, { ...natives.classes, Request, Response, fetch: createFetch(backstage) });
    for (const name of ["CompressionStream", "DecompressionStream"]) {
      const native: unknown = natives.classes[name];
      if (typeof native !== "function") continue;
      const construct: ProxyHandler<typeof native>["construct"] = (...call) => {
        pacer.expectWork();
        return Reflect.construct(...call);
      };
      patches.set(scope, name, new Proxy(native, { construct }));
    }
    const noteErrors = errorWatcher(recorder, note);
    return {
      openPage: (role, label) => openPage(backstage, role, label),
      unsettled: (idle) => pacer.unsettled(idle),
      see(value) {
        // A callback of the program's, such as a sink's write(), is at work.
        pacer.stir();
        noteErrors(value);
      },
    };
  };
}

/** Notes the errors that the program meets, so that their wording can be told from the rest of its output. */
function errorWatcher({ observer }: Recorder, note: Note): (value: unknown) => void {
  const see = (value: unknown, depth: number = 0): void => {
    if (typeof value !== "object" || value === null || observer.isProxy(value)) return;
    const own = (key: PropertyKey): unknown => Object.getOwnPropertyDescriptor(value, key)?.value;
    if (value instanceof Error) {
      const { name, message } = describeFailure(value, observer);
      note("errors", `${name}: ${message}`);
    }
    // Promise.allSettled() and Promise.any() give errors inside a list.
    if (depth > 2) return;
    const inside = Array.isArray(value) ? [0, 1, 2, 3, 4, 5, 6, 7] : ["reason", "cause", "error", "errors"];
    for (const key of inside) see(own(key), depth + 1);
  };
  return (value) => see(value);
}
