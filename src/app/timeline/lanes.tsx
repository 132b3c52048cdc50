import { useVirtualizer } from "@tanstack/react-virtual";
import { memo, useMemo, useRef, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import { laneNamer, laneOf, streamsOf, type LaneState } from "../../analysis/timeline/lanes";
import type { NodeId } from "../../trace/types";
import { useApp, useAppStore } from "../store/context";
import { selectedNode } from "../store/selection";
import { useScrubbing } from "./use-scrubbing";

const LANE_HEIGHT = 24;
const KEY: LaneState[] = ["locked", "disturbed", "backpressure", "closed", "errored"];
/** How many phases a screen reader is told of. */
const MOST_SPOKEN = 8;

/** A row for each stream, showing when it was locked, disturbed, under backpressure and ended. */
export default function Lanes({ analysis }: { analysis: Analysis }): ReactNode {
  const streams = useMemo(() => streamsOf(analysis.trace), [analysis]);
  const nameAt = useMemo(() => laneNamer(analysis.replay, streams), [analysis, streams]);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: streams.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => LANE_HEIGHT,
    overscan: 8,
  });
  if (streams.length === 0) return null;
  return (
    <div ref={scroller} className="lanes" role="group" aria-label="Lanes">
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <Lane key={index} analysis={analysis} stream={streams[index]} name={nameAt(index)} top={start} />
        ))}
      </div>
      <ul className="lane-key" aria-label="Key to the lanes">
        {KEY.map((state) => (
          <li key={state}>
            <span className="phase" data-states={state} />
            {state}
          </li>
        ))}
      </ul>
    </div>
  );
}

const Lane = memo(function Lane({
  analysis,
  stream,
  name,
  top,
}: {
  analysis: Analysis;
  stream: NodeId;
  name: string;
  top: number;
}): ReactNode {
  const { replay, steps } = analysis;
  const { select, hoverNode } = useAppStore().getState();
  const selected = useApp((state) => selectedNode(state) === stream);
  const phases = useMemo(() => laneOf(replay, steps, stream), [replay, steps, stream]);
  const summary = phases
    .filter((_, i) => i < MOST_SPOKEN || i === phases.length - 1)
    .map(({ start, states }) => `${states.join(" and ") || "open"} from step ${start}`);
  const share = (step: number): string => `${(100 * step) / steps.count}%`;

  return (
    <div
      className="timeline-row lane"
      style={{ top }}
      onPointerEnter={() => hoverNode(stream)}
      onPointerLeave={() => hoverNode(undefined)}
    >
      <button
        type="button"
        className="lane-name"
        title={name}
        aria-pressed={selected}
        onClick={() => select(selected ? undefined : { node: stream })}
      >
        {name}
      </button>
      <div className="timeline-track" role="img" aria-label={summary.join(", ")} {...useScrubbing(steps)}>
        {phases.map(({ start, end, states }) => (
          <span
            key={start}
            className="phase"
            data-states={states.join(" ")}
            title={states.join(", ")}
            style={{ left: share(start), width: share(end - start) }}
          >
            {states.map((state) => (
              <span key={state}>{state}</span>
            ))}
          </span>
        ))}
      </div>
    </div>
  );
});
