export function formatNumber(value: number): string {
  return value.toLocaleString("en-US");
}

/** A time on the run's own clock. */
export function formatTime(milliseconds: number): string {
  if (milliseconds < 10_000) return `${formatNumber(Number(milliseconds.toFixed(1)))} ms`;
  if (milliseconds < 600_000) return `${Number((milliseconds / 1000).toFixed(1))} s`;
  return `${formatNumber(Math.round(milliseconds / 60_000))} min`;
}
