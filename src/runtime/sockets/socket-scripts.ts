import { RIVERS } from "../network/samples";
import { checkScript, DATA_LIST, isText, isWhole, must, readPattern, TIMING } from "../network/script-checks";
import type { Matcher, Script } from "../network/script-checks";
import { BASE_URL } from "../world/location";

const CALL = "sim.socket()";

export interface Closing {
  code: number;
  reason: string;
}

const FIELDS = {
  messages: DATA_LIST,
  ...TIMING,
  reply: must<(message: string | Uint8Array) => unknown>((value) => typeof value === "function", "a function"),
  close: must<boolean | Partial<Closing>>((value) => {
    const { code = 1000, reason = "" } = Object(value);
    return typeof value === "boolean" || (typeof value === "object" && isWhole(code, 1000, 4999) && isText(reason));
  }, "true, false, or { code, reason } with a code from 1000 to 4999"),
  refuse: must<boolean>((value) => typeof value === "boolean", "true or false"),
};

/** What a server does on one connection, as a program describes it to sim.socket(). */
export type SocketScript = Script<typeof FIELDS>;

interface Route {
  matches: Matcher;
  script: SocketScript | ((connection: { url: string; protocols: string[]; count: number }) => unknown);
  count: number;
}

const readScript = (value: unknown): SocketScript => checkScript(CALL, FIELDS, value, '{ messages: ["hello"] }');

/** A WebSocket server for every URL. */
export class SocketScripts {
  readonly #routes: Route[] = [];
  readonly #closedUrls = new Set<string>();

  /** A later route comes before an earlier one. Throws a TypeError that says what is wrong with either argument. */
  route(pattern: unknown, script: unknown): void {
    const matches = readPattern(CALL, pattern, BASE_URL.replace(/^http/, "ws"));
    const checked =
      typeof script === "function" ? (connection: object): unknown => script(connection) : readScript(script);
    this.#routes.unshift({ matches, script: checked, count: 0 });
  }

  /** Whatever a script leaves out comes from what the server would have done anyway. */
  for(url: string, protocols: string[]): SocketScript {
    const route = this.#routes.find(({ matches }) => matches("GET", url));
    const script = route?.script ?? {};
    const count = route ? ++route.count : 0;
    const given = typeof script === "function" ? readScript(script({ url, protocols, count }) ?? {}) : script;
    return {
      ...given,
      messages: given.messages ?? (given.reply ? [] : RIVERS.map((river) => JSON.stringify(river))),
      // A program that connects again after every close would otherwise never end.
      close: given.close ?? !this.#closedUrls.has(url),
    };
  }

  noteClosed(url: string): void {
    this.#closedUrls.add(url);
  }
}
