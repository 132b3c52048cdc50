import { PLATFORM_GLOBALS } from "../../instrument/sandbox-names";

/**
 * Deletes, for good, every global that a browser's worker and Node do not share, so that a program meets the same
 * world in both. It is no defence: the sandboxed frame is.
 */
export function keepOnlyCommonGlobals(scope: object): void {
  // Node loads some of these on first use, with the help of globals that are about to go.
  for (const name of PLATFORM_GLOBALS) Reflect.get(scope, name);
  const shared = [Object.prototype, EventTarget.prototype];
  for (let holder = scope; holder && !shared.includes(holder); holder = Object.getPrototypeOf(holder)) {
    for (const name of Object.getOwnPropertyNames(holder))
      if (!PLATFORM_GLOBALS.has(name)) Reflect.deleteProperty(holder, name);
  }
}
