import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, Pause, Play } from "lucide-react";
import type { ReactNode } from "react";
import { STEP_UNITS } from "../../analysis/steps/navigation";
import { speedsFor } from "../playback/pace";
import { useApp, useAppStore } from "../store/context";
import { IconButton } from "../ui/button";
import { formatNumber, formatTime } from "../ui/format";

export function Transport({ compact = false }: { compact?: boolean }): ReactNode {
  const { seekStep, step, togglePlay, setSpeed, setStepUnit } = useAppStore().getState();
  const count = useApp((state) => state.analysis?.steps.count ?? 0);
  const playing = useApp((state) => state.playing);
  const speed = useApp((state) => state.speed);
  const stepUnit = useApp((state) => state.stepUnit);
  const followed = useApp(({ selection, analysis }) =>
    selection && "chunk" in selection ? analysis?.trace.chunks.number[selection.chunk] : undefined,
  );
  const disabled = count === 0;

  return (
    <div className="transport">
      <div className="transport-buttons">
        <IconButton icon={ChevronFirst} label="Go to the start" disabled={disabled} onClick={() => seekStep(0)} />
        <IconButton icon={ChevronLeft} label="Step back" disabled={disabled} onClick={() => step(-1)} />
        <IconButton
          variant="primary"
          className="transport-play"
          icon={playing ? Pause : Play}
          label={playing ? "Pause" : "Play"}
          disabled={disabled}
          onClick={togglePlay}
        />
        <IconButton icon={ChevronRight} label="Step forward" disabled={disabled} onClick={() => step(1)} />
        <IconButton icon={ChevronLast} label="Go to the end" disabled={disabled} onClick={() => seekStep(count)} />
      </div>
      <select
        className="field"
        aria-label="Speed"
        title="Speed"
        value={speed}
        onChange={(event) => setSpeed(Number(event.target.value))}
      >
        {speedsFor(count).map((option) => (
          <option key={option} value={option}>
            {formatNumber(option)}×
          </option>
        ))}
      </select>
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
