import { useVirtualizer } from "@tanstack/react-virtual";
import { memo, useMemo, useRef, type CSSProperties, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import { programName } from "../../analysis/narration/names";
import { LANE_STATES, laneOf, streamsOf, type Stretch } from "../../analysis/timeline/lanes";
import type { NodeId } from "../../trace/types";
import { useApp, useAppStore } from "../store/context";
import { useScrubbing } from "./use-scrubbing";

const LANE_HEIGHT = 24;

/** A row for each stream, showing when it was locked, disturbed, under backpressure and ended. */
export default function Lanes({ analysis }: { analysis: Analysis }): ReactNode {
  const streams = useMemo(() => streamsOf(analysis.trace), [analysis]);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: streams.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => LANE_HEIGHT,
    overscan: 8,
  });
  if (streams.length === 0) return null;
  return (
    <>
      <div ref={scroller} className="lanes" role="group" aria-label="Lanes">
        <div style={{ height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index, start }) => (
            <Lane key={index} analysis={analysis} stream={streams[index]} top={start} />
          ))}
        </div>
      </div>
      <ul className="lane-key" aria-label="Key to the lanes">
        {LANE_STATES.map((state) => (
          <li key={state}>
            <span className="lane-sample">
              <span className="stretch" data-stretch={state} />
            </span>
            {state}
          </li>
        ))}
      </ul>
    </>
  );
}

const Lane = memo(function Lane({
  analysis,
  stream,
  top,
}: {
  analysis: Analysis;
  stream: NodeId;
  top: number;
}): ReactNode {
  const { replay, steps } = analysis;
  const { select, hoverNode } = useAppStore().getState();
  const selected = useApp(
    ({ selection }) => selection !== undefined && "node" in selection && selection.node === stream,
  );
  const { born, stretches } = useMemo(() => laneOf(replay, steps, stream), [replay, steps, stream]);
  const name = programName(replay, stream, replay.length) ?? replay.graph.name(stream);
  const summary = LANE_STATES.flatMap((state) =>
    stretches[state].slice(0, 1).map(({ start }) => `${state} from step ${start}`),
  );
  const place = ({ start, end }: Stretch): CSSProperties => ({
    left: `${(100 * start) / steps.count}%`,
    width: `${(100 * (end - start)) / steps.count}%`,
  });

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
      <div
        className="timeline-track"
        role="img"
        aria-label={summary.join(", ") || "never locked, read or closed"}
        {...useScrubbing(steps)}
      >
        <span className="stretch" data-stretch="alive" style={place({ start: born, end: steps.count })} />
        {LANE_STATES.flatMap((state) =>
          stretches[state].map((stretch) => (
            <span
              key={`${state} ${stretch.start}`}
              className="stretch"
              data-stretch={state}
              title={state}
              style={place(stretch)}
            />
          )),
        )}
      </div>
    </div>
  );
});
