import type { Held } from "../../../analysis/timeline/held";
import { formatBytes, formatCount, formatNumber } from "../../../trace/format";
import type { Both } from "./moments";

export function formatHeld({ unit }: Held, amount: number): string {
  return unit === "bytes" ? formatBytes(amount) : formatCount(amount, "chunk");
}

/** One sentence on which run holds more. `names` are those of each run's rules. */
export function comparePeaks(held: Both<Held>, names: Both<string>): string {
  const more = held[1].peak > held[0].peak ? 1 : 0;
  const [high, low] = [held[more], held[1 - more]];
  if (high.peak === 0) return "Neither run holds anything in its queues.";
  if (high.peak === low.peak) return `Both runs hold at most ${formatHeld(high, high.peak)}.`;
  const left = high.afterStep.at(-1) ?? 0;
  const kept = left > 0 ? `, and still holds ${left === high.peak ? "it" : formatHeld(high, left)} at the end` : "";
  const times = low.peak > 0 && low.unit === high.unit ? high.peak / low.peak : 0;
  const rest = low.peak === 0 ? "holds nothing" : `never holds more than ${formatHeld(low, low.peak)}`;
  const ratio = times >= 2 ? ` (${formatNumber(Math.round(times))} times as much)` : "";
  return `The ${names[more]} run piles up ${formatHeld(high, high.peak)}${ratio}${kept}. The ${names[1 - more]} run ${rest}.`;
}
