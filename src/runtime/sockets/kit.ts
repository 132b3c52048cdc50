import type { BodyReader } from "../../engine/fetch/body-reader";
import type { Connection } from "../network/connection";
import type { Clock } from "../world/clock";

/** What this folder needs of the world. */
export interface SocketKit {
  clock: Clock;
  connection: Connection;
  /** Takes an exception that nothing caught. */
  reportError(error: unknown): void;
  /** Tells the person at the console of something that the world does. */
  inform(text: string): void;
  /** Returns a function that makes the nodes which follow belong to the line that is calling now. */
  callSite(): () => void;
  /** Locks the body of an EventSource's response. */
  readEvents(response: Response): Pick<BodyReader, "next" | "cancel">;
}

/** Gives a class and its instances the numbers of `readyState` by name. */
export function defineStates(target: { prototype: object }, states: Record<string, number>): void {
  for (const [name, value] of Object.entries(states)) {
    for (const holder of [target, target.prototype]) Object.defineProperty(holder, name, { value, enumerable: true });
  }
}

export function parseUrl(url: unknown, base: string, api: string): URL {
  if (URL.canParse(String(url), base)) return new URL(String(url), base);
  throw new DOMException(`${api}: "${String(url)}" is not a valid URL.`, "SyntaxError");
}
