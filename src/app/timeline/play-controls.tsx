import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, Pause, Play } from "lucide-react";
import type { ReactNode } from "react";
import type { Direction } from "../../analysis/steps/navigation";
import { formatNumber } from "../../trace/format";
import { speedsFor, type Speed } from "../playback/pace";
import { IconButton } from "../ui/button";

interface PlayControlsProps {
  /** How many steps there are. */
  count: number;
  playing: boolean;
  speed: Speed;
  onSeek(step: number): void;
  onStep(direction: Direction): void;
  onTogglePlay(): void;
  onSpeed(speed: Speed): void;
}

/** The buttons and the speed, for one run or for two side by side. */
export function PlayControls(props: PlayControlsProps): ReactNode {
  const { count, playing, speed, onSeek, onStep, onTogglePlay, onSpeed } = props;
  const disabled = count === 0;
  const speeds = speedsFor(count);
  return (
    <>
      <div className="transport-buttons">
        <IconButton icon={ChevronFirst} label="Go to the start" disabled={disabled} onClick={() => onSeek(0)} />
        <IconButton icon={ChevronLeft} label="Step back" disabled={disabled} onClick={() => onStep(-1)} />
        <IconButton
          variant="primary"
          className="transport-play"
          icon={playing ? Pause : Play}
          label={playing ? "Pause" : "Play"}
          disabled={disabled}
          onClick={onTogglePlay}
        />
        <IconButton icon={ChevronRight} label="Step forward" disabled={disabled} onClick={() => onStep(1)} />
        <IconButton icon={ChevronLast} label="Go to the end" disabled={disabled} onClick={() => onSeek(count)} />
      </div>
      <select
        className="field"
        aria-label="Speed"
        title="Speed. Auto plays any run within 30 seconds."
        value={speed}
        onChange={(event) => onSpeed(speeds[event.target.selectedIndex])}
      >
        {speeds.map((option) => (
          <option key={option} value={option}>
            {option === "auto" ? "Auto" : `${formatNumber(option)}×`}
          </option>
        ))}
      </select>
    </>
  );
}
