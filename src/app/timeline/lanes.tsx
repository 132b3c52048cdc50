import { useVirtualizer } from "@tanstack/react-virtual";
import { memo, useMemo, useRef, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import { laneNamer, laneOf, streamsOf, type LaneState, type Phase } from "../../analysis/timeline/lanes";
import { stackLaneOf, stacksWithLanes } from "../../analysis/timeline/stack-lanes";
import { formatNumber } from "../../trace/format";
import type { NodeId } from "../../trace/types";
import { useApp, useAppStore } from "../store/context";
import { selectedNode } from "../store/selection";
import { useScrubbing } from "./use-scrubbing";

const LANE_HEIGHT = 24;
/** How many phases a screen reader is told of. */
const MOST_SPOKEN = 8;
const LONGER_WORDS: Partial<Record<LaneState, string>> = { held: "held back", waiting: "waiting for input" };

/** The lanes of one level. Each is worked out only when it scrolls into view. */
interface LaneList {
  /** The node that each lane selects. */
  nodes: NodeId[];
  nameAt(index: number): string;
  phasesAt(index: number): Phase[];
  key: LaneState[];
}

function streamLanes({ trace, replay, steps }: Analysis): LaneList {
  const nodes = streamsOf(trace);
  return {
    nodes,
    nameAt: laneNamer(replay, nodes),
    phasesAt: (index) => laneOf(replay, steps, nodes[index]),
    key: ["locked", "disturbed", "backpressure", "closed", "errored"],
  };
}

function stageLanes(analysis: Analysis): LaneList {
  const { flow } = analysis;
  const stacks = stacksWithLanes(flow).map((id) => flow.stacks[id]);
  return {
    nodes: stacks.map(({ cards }) => flow.cards[cards[0]].node),
    nameAt(index) {
      const { name, cards } = stacks[index];
      return cards.length > 1 ? `${name} ×${formatNumber(cards.length)}` : name;
    },
    phasesAt: (index) => stackLaneOf(analysis, stacks[index].id),
    key: ["working", "held", "waiting", "done", "failed"],
  };
}

function wordsFor(state: LaneState): string {
  return LONGER_WORDS[state] ?? state;
}

/** A row for each stream in Detail, or for each stage in Flow, showing how it stood at each step. */
export default function Lanes({ analysis }: { analysis: Analysis }): ReactNode {
  const level = useApp((state) => state.shownLevel);
  const list = useMemo(() => (level === "flow" ? stageLanes : streamLanes)(analysis), [analysis, level]);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: list.nodes.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => LANE_HEIGHT,
    overscan: 8,
  });
  if (list.nodes.length === 0) return null;
  return (
    <div ref={scroller} className="lanes" role="group" aria-label="Lanes">
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <Lane key={index} analysis={analysis} list={list} index={index} top={start} />
        ))}
      </div>
      <ul className="lane-key" aria-label="Key to the lanes">
        {list.key.map((state) => (
          <li key={state}>
            <span className="phase" data-states={state} />
            {wordsFor(state)}
          </li>
        ))}
      </ul>
    </div>
  );
}

interface LaneProps {
  analysis: Analysis;
  list: LaneList;
  index: number;
  top: number;
}

const Lane = memo(function Lane({ analysis: { steps }, list, index, top }: LaneProps): ReactNode {
  const { select, hoverNode } = useAppStore().getState();
  const node = list.nodes[index];
  const name = list.nameAt(index);
  const selected = useApp((state) => selectedNode(state) === node);
  const phases = useMemo(() => list.phasesAt(index), [list, index]);
  const summary = phases
    .filter((_, i) => i < MOST_SPOKEN || i === phases.length - 1)
    .map(({ start, states }) => `${states.map(wordsFor).join(" and ") || "open"} from step ${start}`);
  const share = (step: number): string => `${(100 * step) / steps.count}%`;

  return (
    <div
      className="timeline-row lane"
      style={{ top }}
      onPointerEnter={() => hoverNode(node)}
      onPointerLeave={() => hoverNode(undefined)}
    >
      <button
        type="button"
        className="lane-name"
        title={name}
        aria-pressed={selected}
        onClick={() => select(selected ? undefined : { node })}
      >
        {name}
      </button>
      <div className="timeline-track" role="img" aria-label={summary.join(", ")} {...useScrubbing(steps)}>
        {phases.map(({ start, end, states }) => (
          <span
            key={start}
            className="phase"
            data-states={states.join(" ")}
            title={states.map(wordsFor).join(", ")}
            style={{ left: share(start), width: share(end - start) }}
          >
            {states.map((state) => (
              <span key={state}>{wordsFor(state)}</span>
            ))}
          </span>
        ))}
      </div>
    </div>
  );
});
