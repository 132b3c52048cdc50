import type { ReactNode } from "react";
import { STEP_UNITS } from "../../analysis/steps/navigation";
import { formatNumber } from "../../trace/format";
import { useApp, useAppStore } from "../store/context";
import { selectedChunk } from "../store/selection";
import { formatTime } from "../ui/format";
import { PlayControls } from "./play-controls";

export function Transport({ compact = false }: { compact?: boolean }): ReactNode {
  const { seekStep, step, togglePlay, setSpeed, setStepUnit } = useAppStore().getState();
  const count = useApp((state) => state.analysis?.steps.count ?? 0);
  const playing = useApp((state) => state.playing);
  const speed = useApp((state) => state.speed);
  const stepUnit = useApp((state) => state.stepUnit);
  const followed = useApp((state) => state.analysis?.trace.chunks.number[selectedChunk(state) ?? 0]);

  return (
    <div className="transport">
      <PlayControls
        count={count}
        playing={playing}
        speed={speed}
        onSeek={seekStep}
        onStep={step}
        onTogglePlay={togglePlay}
        onSpeed={setSpeed}
      />
      {!compact && (
        <select
          className="field"
          aria-label="Step by"
          title="What one step forward or back is"
          value={stepUnit}
          onChange={(event) => setStepUnit(STEP_UNITS[event.target.selectedIndex])}
        >
          {STEP_UNITS.map((unit) => (
            <option key={unit} value={unit}>
              by {unit === "chunk" && followed ? `chunk ${formatNumber(followed)}` : unit}
            </option>
          ))}
        </select>
      )}
      <Readout />
    </div>
  );
}

function Readout(): ReactNode {
  const analysis = useApp((state) => state.analysis);
  const position = useApp((state) => state.position);
  if (!analysis) return null;
  const { steps, replay } = analysis;
  return (
    <p className="readout">
      <span>
        step {formatNumber(steps.at(position))} of {formatNumber(steps.count)}
      </span>{" "}
      <span>t = {formatTime(replay.timeAt(position))}</span>
    </p>
  );
}
