import { formatNumber } from "../trace/format";

export interface Limits {
  sourceCharacters: number;
  events: number;
  nodes: number;
  /** Real milliseconds. */
  computeTime: number;
  /** Milliseconds on the virtual clock. */
  virtualTime: number;
  consoleLines: number;
  consoleCharacters: number;
}

export const LIMITS: Limits = {
  sourceCharacters: 2_000_000,
  events: 5_000_000,
  nodes: 500_000,
  computeTime: 10_000,
  virtualTime: 48 * 3_600_000,
  consoleLines: 200_000,
  consoleCharacters: 20_000_000,
};

export const OUT_OF_MEMORY = "Stopped: the program used too much memory. Look for something that grows without end.";

/** What to tell a person whose program has met a limit. */
export function limitMessage(limit: keyof Limits, limits: Limits = LIMITS): string {
  const amount = formatNumber(limits[limit]);
  switch (limit) {
    case "sourceCharacters":
      return `The program is longer than the limit of ${amount} characters. Keep only the part that uses streams.`;
    case "events":
      return `Stopped at the limit of ${amount} events. Look for a stream that never ends.`;
    case "nodes":
      return `Stopped at the limit of ${amount} streams, readers and other nodes. Look for a loop that keeps making them.`;
    case "computeTime":
      return `Stopped at the limit of ${limits.computeTime / 1000} s of computing. Look for an endless loop, interval or chain of promises.`;
    case "virtualTime":
      return `Stopped at the limit of ${limits.virtualTime / 3_600_000} hours of virtual time. Look for an interval that is never cleared, or an endless stream.`;
    case "consoleLines":
      return `Stopped at the limit of ${amount} console lines. Look for an endless loop or interval that prints.`;
    case "consoleCharacters":
      return `Stopped at the limit of ${amount} characters of console output. Print less of each chunk.`;
  }
}
