import { formatNumber } from "../../trace/format";
import type { EndKind } from "../../trace/types";

export const END_NAMES: Record<EndKind, string> = {
  finished: "Finished",
  stalled: "Stalled",
  error: "Error",
  limit: "Stopped",
};

/** A time on the run's own clock. */
export function formatTime(milliseconds: number): string {
  if (milliseconds < 10_000) return `${formatNumber(Number(milliseconds.toFixed(1)))} ms`;
  if (milliseconds < 600_000) return `${Number((milliseconds / 1000).toFixed(1))} s`;
  return `${formatNumber(Math.round(milliseconds / 60_000))} min`;
}
