import { useMemo, type KeyboardEvent, type PointerEvent, type ReactNode } from "react";
import { useStore } from "zustand";
import type { RuleName } from "../../../trace/rules";
import { HeldChart } from "../../timeline/held-chart";
import { PlayControls } from "../../timeline/play-controls";
import { formatTime } from "../../ui/format";
import { nameRules } from "../rule-texts";
import type { Conductor } from "./conductor";
import { comparePeaks, formatHeld } from "./held-words";
import type { Both } from "./moments";

interface SharedTimelineProps {
  conductor: Conductor;
  rules: Both<RuleName[]>;
  /** The sides, from top to bottom. */
  order: number[];
}

/** One set of controls for both runs, over what each holds, on one scale. */
export function SharedTimeline({ conductor, rules, order }: SharedTimelineProps): ReactNode {
  const { moments, held, scale } = conductor;
  const { count } = moments;
  const names: Both<string> = [nameRules(rules[0]), nameRules(rules[1])];
  const { moment, playing, speed } = useStore(conductor.beat);
  const charts = useMemo(
    () => held.map((own, side) => <HeldChart key={side} held={{ ...own, peak: scale }} />),
    [held, scale],
  );
  const time = formatTime(moments.time[moment]);

  function onKeyDown(event: KeyboardEvent): void {
    const page = Math.ceil(count / 10);
    const jumps = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: page, PageDown: -page };
    const by: number | undefined = Reflect.get({ ...jumps, Home: -count, End: count }, event.key);
    if (event.altKey || event.ctrlKey || event.metaKey || (by === undefined && event.key !== " ")) return;
    event.preventDefault();
    if (by === undefined) conductor.togglePlay();
    else conductor.step(by);
  }

  function scrub({ currentTarget: track, clientX, pointerId, type, button }: PointerEvent<HTMLElement>): void {
    if (type === "pointerdown" && button === 0) track.setPointerCapture(pointerId);
    const box = track.getBoundingClientRect();
    if (track.hasPointerCapture(pointerId)) conductor.seek(Math.round((count * (clientX - box.left)) / box.width));
  }

  return (
    <section className="both-timeline" aria-label="Playback of both runs">
      <div className="transport">
        <PlayControls
          count={count}
          playing={playing}
          speed={speed}
          onSeek={(to) => conductor.seek(to)}
          onStep={(direction) => conductor.step(direction, true)}
          onTogglePlay={() => conductor.togglePlay()}
          onSpeed={(chosen) => conductor.beat.setState({ speed: chosen })}
        />
        <p className="readout">t = {time} in both</p>
        <p className="both-summary">{comparePeaks(held, names)}</p>
      </div>
      <div className="both-charts">
        {order.map((side) => (
          <p key={side} className="both-label" data-standard={rules[side].length === 0}>
            <b>{names[side]}</b> peak {formatHeld(held[side], held[side].peak)}
          </p>
        ))}
        <div
          className="both-slider"
          role="slider"
          aria-label="Timeline"
          aria-valuenow={moment}
          aria-valuemin={0}
          aria-valuemax={count}
          aria-valuetext={`step ${moment} of ${count}, at ${time}`}
          tabIndex={0}
          onKeyDown={onKeyDown}
          onPointerDown={scrub}
          onPointerMove={scrub}
        >
          {order.map((side) => (
            <div key={side} data-standard={rules[side].length === 0}>
              {charts[side]}
            </div>
          ))}
          <span className="both-playhead" style={{ left: `${(100 * moment) / Math.max(1, count)}%` }} />
        </div>
      </div>
    </section>
  );
}
