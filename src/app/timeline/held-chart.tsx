import type { ReactNode } from "react";
import { bucketPeaks, type Held } from "../../analysis/timeline/held";

const MOST_POINTS = 600;
const HEIGHT = 100;
/** Leaves the top of the track to the marks of findings. */
const TALLEST = 86;

export function HeldChart({ held }: { held: Held }): ReactNode {
  const values = bucketPeaks(held.afterStep, MOST_POINTS);
  const width = Math.max(1, values.length - 1);
  let line = `M0 ${HEIGHT}`;
  values.forEach((value, x) => {
    if (value !== values[x - 1]) line += `H${x}V${(HEIGHT - (TALLEST * value) / (held.peak || 1)).toFixed(1)}`;
  });
  line += `H${width}`;
  return (
    <svg className="held-chart" viewBox={`0 0 ${width} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden>
      <path className="held-area" d={`${line}V${HEIGHT}Z`} />
      <path className="held-line" d={line} />
    </svg>
  );
}
