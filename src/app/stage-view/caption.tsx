import { useMemo, type ReactNode } from "react";
import { narrateInParts } from "../../analysis/narration/narrate";
import { useApp } from "../store/context";
import { CodeParts } from "../ui/with-code";

export default function Caption(): ReactNode {
  const analysis = useApp((state) => state.analysis);
  const span = useApp((state) => state.span);
  // Faster than this, a screen reader would fall ever further behind.
  const tooFastToHear = useApp((state) => state.playing && state.speed !== "auto" && state.speed > 1);
  const parts = useMemo(() => analysis && narrateInParts(analysis.replay, analysis.steps, span), [analysis, span]);
  return (
    <div className="caption-row">
      <p className="caption" data-caption aria-live={tooFastToHear ? "off" : "polite"} aria-atomic>
        {parts && <CodeParts parts={parts} />}
      </p>
    </div>
  );
}
