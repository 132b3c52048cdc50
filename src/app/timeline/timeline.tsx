import { useEffect, useMemo, useRef, type KeyboardEvent, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import type { Held } from "../../analysis/timeline/held";
import { formatBytes, formatNumber } from "../../trace/format";
import { useApp, useAppStore } from "../store/context";
import { FindingMarks } from "./finding-marks";
import { HeldChart } from "./held-chart";
import { useScrubbing } from "./use-scrubbing";

/** The slider over a chart of what the queues hold, with `children` as more rows under the same playhead. */
export function Timeline({ analysis, children }: { analysis: Analysis; children?: ReactNode }): ReactNode {
  const held = analysis.held;
  const chart = useMemo(() => <HeldChart held={held} />, [held]);
  return (
    <div className="timeline">
      <div className="timeline-row timeline-head">
        <HeldLabel analysis={analysis} held={held} />
        <div className="timeline-track">
          <Slider analysis={analysis}>{chart}</Slider>
          <FindingMarks analysis={analysis} />
        </div>
      </div>
      {children}
      <Playhead analysis={analysis} />
    </div>
  );
}

function HeldLabel({ analysis, held }: { analysis: Analysis; held: Held }): ReactNode {
  const amount = useApp((state) => held.afterStep[analysis.steps.at(state.position)]);
  const format = held.unit === "bytes" ? formatBytes : formatNumber;
  return (
    <p className="held-label">
      {held.unit} held <strong>{format(amount)}</strong> <small>peak {format(held.peak)}</small>
    </p>
  );
}

function Slider({ analysis: { steps }, children }: { analysis: Analysis; children: ReactNode }): ReactNode {
  const store = useAppStore();
  const current = useApp((state) => steps.at(state.position));

  function onKeyDown(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const { step, seekStep, togglePlay } = store.getState();
    const page = Math.max(1, Math.round(steps.count / 10));
    // A slider's picture must match its value at once, so these do not animate.
    const forward = (): void => step(1, { animate: false });
    const back = (): void => step(-1, { animate: false });
    const actions: Partial<Record<string, () => void>> = {
      ArrowRight: forward,
      ArrowUp: forward,
      ArrowLeft: back,
      ArrowDown: back,
      PageUp: () => seekStep(current + page),
      PageDown: () => seekStep(current - page),
      Home: () => seekStep(0),
      End: () => seekStep(steps.count),
      " ": togglePlay,
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]?.();
  }

  return (
    <div
      className="timeline-slider"
      role="slider"
      tabIndex={0}
      aria-label="Timeline"
      aria-valuemin={0}
      aria-valuemax={steps.count}
      aria-valuenow={current}
      aria-valuetext={`step ${current} of ${steps.count}`}
      onKeyDown={onKeyDown}
      {...useScrubbing(steps)}
    >
      {children}
    </div>
  );
}

/** Moved by the player itself, on every frame. */
function Playhead({ analysis: { steps } }: { analysis: Analysis }): ReactNode {
  const player = useApp((state) => state.player);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    function move(): void {
      const { from, to, progress } = player.frame;
      const offset = steps.offsetOf(from) * (1 - progress) + steps.offsetOf(to) * progress;
      element.current?.style.setProperty("transform", `translateX(${(100 * offset) / Math.max(1, steps.count)}%)`);
    }
    move();
    return player.subscribe(move);
  }, [player, steps]);
  return <div ref={element} className="playhead" />;
}
