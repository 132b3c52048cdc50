import type { Api } from "../trace/apis";
import type { RuleName } from "../trace/rules";
import type { Zlib } from "./codecs/formats";
import type { BadArgument } from "./fetch/bad-argument";
import type { RequestInternals, RequestMessage } from "./fetch/build-request";
import type { Network } from "./fetch/network";
import type { Response } from "./fetch/response";
import type { Origin } from "./recording/origin";
import type { Recorder } from "./recording/recorder";
import type { Refusal } from "./recording/refuse";
import type { Readable } from "./streams/readable";

/** What the engine needs from the world that it runs in. */
export interface Host {
  recorder: Recorder;
  rules: readonly RuleName[];
  /** What fetch() talks to, unless there is a `platform`. */
  network?: Network;
  /** What relative URLs resolve against. Without it they are refused, as on a server. */
  baseUrl?: string;
  /** Runs a task after this many milliseconds, once microtasks have drained. Tasks due together run in order. */
  schedule(task: () => void, delay: number): void;
  /** The compressor is large, so a host supplies it only for a program that needs it. */
  zlib?: Zlib;
  /** What json() parses with, if the host words its errors itself. */
  parseJson?: (text: string) => unknown;
  /** Set where the program is a real one, which must behave as it does without the engine. */
  platform?: Platform;
}

/** What a real platform supplies, in place of the standard's way or beside it. */
export interface Platform {
  /** A server acts for no user, so no header is forbidden to it. */
  readonly isServer: boolean;
  /** Takes over fetch() once the request is built: redirects, cookies and decoding are the platform's work. */
  fetch(request: RequestMessage, origin: Origin): Promise<Response>;
  /** How to make a body from one of the platform's own streams, if the value is one. */
  adoptStream(value: object): ((origin: Origin) => Readable) | undefined;
  /** A frame that takes over one of the platform's own Requests, if the value is one. */
  adoptRequest(value: unknown): RequestInternals | undefined;
  /** Gives the error of a refused call the words that the platform has for the same mistake. */
  reword(error: Error, mistake: Refusal | (BadArgument & { operation: Api })): void;
}

let current: Host | undefined;

export function host(): Host {
  if (!current) throw new Error("The Streamscope engine is not installed.");
  return current;
}

export function setHost(next: Host): void {
  current = next;
}
