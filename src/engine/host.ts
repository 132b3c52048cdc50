import type { RuleName } from "../trace/rules";
import type { Network } from "./fetch/network";
import type { Recorder } from "./recording/recorder";
import type { Refusal } from "./recording/refuse";

/** What the engine needs from the world that it runs in. */
export interface Host {
  recorder: Recorder;
  rules: readonly RuleName[];
  network: Network;
  /** What relative URLs resolve against. Without it they are refused, as on a server. */
  baseUrl?: string;
  /** Runs a task after this many milliseconds, once microtasks have drained. Tasks due together run in order. */
  schedule(task: () => void, delay: number): void;
  /** Set where the program is a real one, which must behave as it does without the engine. */
  platform?: Platform;
}

/** What a real platform supplies, in place of the standard's way or beside it. */
export interface Platform {
  /** Gives the error of a refused call the words that the platform has for the same mistake. */
  reword(error: Error, refusal: Refusal): void;
}

let current: Host | undefined;

export function host(): Host {
  if (!current) throw new Error("The Streamscope engine is not installed.");
  return current;
}

export function setHost(next: Host): void {
  current = next;
}
