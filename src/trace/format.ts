const BYTE_UNITS = ["kB", "MB", "GB", "TB"];
// toLocaleString() makes a formatter at each call, which is slow.
const GROUPED = new Intl.NumberFormat("en-US");

export function formatNumber(value: number): string {
  return GROUPED.format(value);
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  let amount = bytes / 1000;
  let unit = 0;
  for (; amount >= 999.5 && unit < BYTE_UNITS.length - 1; unit++) amount /= 1000;
  return `${Number(amount.toPrecision(3))} ${BYTE_UNITS[unit]}`;
}

/** "1 chunk", "2,000 chunks". */
export function formatCount(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** "1.2 kB", "4 characters", or both where bytes and strings are mixed. Empty if there is neither. */
export function formatSize(bytes: number, characters: number): string {
  const sizes = [bytes > 0 && formatBytes(bytes), characters > 0 && formatCount(characters, "character")];
  return sizes.filter(Boolean).join(" and ");
}

/** A time on the run's own clock. */
export function formatTime(milliseconds: number): string {
  if (milliseconds < 1) return `${Number(milliseconds.toPrecision(2))} ms`;
  if (milliseconds < 10_000) return `${formatNumber(Number(milliseconds.toFixed(1)))} ms`;
  if (milliseconds < 600_000) return `${Number((milliseconds / 1000).toFixed(1))} s`;
  return `${formatNumber(Math.round(milliseconds / 60_000))} min`;
}

/** "37%". Only the whole is "100%", and only none is "0%". */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.005) return "<1%";
  return `${share < 1 - 1e-9 ? Math.min(99, Math.round(share * 100)) : 100}%`;
}
