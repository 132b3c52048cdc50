import { useMemo, type ReactNode } from "react";
import { narrate } from "../../analysis/narration/narrate";
import { commentaryAt } from "../playback/commentary";
import { useApp } from "../store/context";
import { MessageText } from "../ui/message-text";

export default function Caption(): ReactNode {
  const analysis = useApp((state) => state.analysis);
  const span = useApp((state) => state.span);
  const reel = useApp((state) => (state.playing ? state.player.reel : undefined));
  // Faster than this, a screen reader would fall ever further behind.
  const tooFastToHear = useApp((state) => state.playing && state.speed !== "auto" && state.speed > 1);
  const words = useMemo(() => {
    if (!analysis) return undefined;
    const { replay, steps } = analysis;
    const told = reel && commentaryAt(analysis, reel, steps.at(span.to));
    if (told && !("step" in told)) return <MessageText message={told} />;
    return <MessageText message={narrate(replay, steps, told ? steps.span(told.step) : span)} />;
  }, [analysis, reel, span]);
  return (
    <div className="caption-row">
      <p className="caption" data-caption aria-live={tooFastToHear ? "off" : "polite"} aria-atomic>
        {words}
      </p>
    </div>
  );
}
