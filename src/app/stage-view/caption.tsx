import { useMemo, type ReactNode } from "react";
import { narrate } from "../../analysis/narration/narrate";
import { useApp } from "../store/context";

export default function Caption(): ReactNode {
  const analysis = useApp((state) => state.analysis);
  const span = useApp((state) => state.span);
  // Faster than this, a screen reader would fall ever further behind.
  const tooFastToHear = useApp((state) => state.playing && state.speed > 1);
  const text = useMemo(() => analysis && narrate(analysis.replay, analysis.steps, span), [analysis, span]);
  return (
    <div className="caption-row">
      <p className="caption" data-caption aria-live={tooFastToHear ? "off" : "polite"} aria-atomic>
        {text}
      </p>
    </div>
  );
}
