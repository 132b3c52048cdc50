import { useState, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import { EVENT_GROUPS, type EventGroup } from "../../analysis/event-search";
import { narrateEvent } from "../../analysis/narration/narrate";
import { countBelow } from "../../trace/event-index";
import { formatCount, formatNumber, formatTime } from "../../trace/format";
import { useApp } from "../store/context";
import { selectedNode } from "../store/selection";
import { MessageText } from "../ui/message-text";
import { useEventSearch } from "./use-event-search";
import { VirtualList } from "./virtual-list";

const GROUPS = Object.keys(EVENT_GROUPS) as EventGroup[];
const SELECTED_NODE = "selected";
/** Browsers cap an element's height, so a longer list shows the stretch of this many rows round the position. */
const MOST_ROWS = 100_000;

export default function EventsPanel({ analysis }: { analysis: Analysis }): ReactNode {
  const { replay } = analysis;
  const [text, setText] = useState("");
  const [filter, setFilter] = useState("");
  const node = useApp(selectedNode);
  const group = GROUPS.find((name) => name === filter);
  const { matches, done } = useEventSearch(replay, {
    text,
    group,
    node: filter === SELECTED_NODE ? node : undefined,
  });
  const total = matches?.length ?? replay.length;
  const reached = useApp(({ position }) => (matches ? countBelow(matches, position) : position));
  const first = Math.max(0, Math.min(total - MOST_ROWS, (Math.round((2 * reached) / MOST_ROWS) - 1) * (MOST_ROWS / 2)));
  const count = Math.min(total, MOST_ROWS);

  return (
    <div className="events">
      <div className="events-query">
        <input
          className="field"
          type="search"
          aria-label="Search events"
          placeholder="Search: copy, chunk 12, line 3"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <select
          className="field"
          aria-label="Filter events"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        >
          <option value="">all kinds</option>
          {GROUPS.map((name) => (
            <option key={name}>{name}</option>
          ))}
          <option value={SELECTED_NODE} disabled={!node}>
            selected node
          </option>
        </select>
      </div>
      {(matches || count < total) && (
        <p className="events-count" aria-live={done ? "polite" : "off"}>
          {count < total && `${formatNumber(first + 1)} to ${formatNumber(first + count)} of `}
          {formatCount(total, "event")}
          {!done && " so far…"}
        </p>
      )}
      <VirtualList role="group" aria-label="Event list" count={count} rowHeight={27} current={reached - 1 - first}>
        {(row) => <EventRow analysis={analysis} index={matches?.[first + row] ?? first + row} />}
      </VirtualList>
    </div>
  );
}

function EventRow({ analysis: { replay }, index }: { analysis: Analysis; index: number }): ReactNode {
  const when = useApp(({ span }) => (index >= span.to ? "later" : index >= span.from ? "now" : "earlier"));
  const seekEvent = useApp((state) => state.seekEvent);
  const select = useApp((state) => state.select);
  const { time, chunk } = replay.event(index);
  const line = replay.siteOf(index)?.line;

  function goThere(): void {
    seekEvent(index);
    if (chunk) select({ chunk });
  }

  return (
    <button type="button" className="event-row" data-when={when} aria-current={when === "now"} onClick={goThere}>
      <span className="event-place">{formatTime(time)}</span>{" "}
      <span>
        <MessageText message={narrateEvent(replay, index)} />
      </span>{" "}
      <span className="event-place">{line ? `line ${line}` : ""}</span>
    </button>
  );
}
