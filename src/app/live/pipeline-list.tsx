import { useMemo, useState, type KeyboardEvent, type ReactNode } from "react";
import { useStore } from "zustand";
import { formatCount, formatNumber, formatSize } from "../../trace/format";
import { titleOf, type PipelineSummary } from "../../trace/live-feed";
import { VirtualList } from "../panels/virtual-list";
import { formatTime } from "../ui/format";
import { SeverityIcon } from "../ui/severity-icon";
import { matching } from "./feed";
import { LiveFindings } from "./live-findings";
import type { LiveSession } from "./live-session";

const ROW_PX = 31;
const SEVERITIES = ["error", "warning", "note"] as const;
const MOVES: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

export function PipelineList({ session }: { session: LiveSession }): ReactNode {
  const feed = useStore(session.state, (state) => state.pausedAt ?? state.feed);
  const chosen = useStore(session.state, (state) => state.chosen);
  const [filter, setFilter] = useState("");
  const [keptInView, setKeptInView] = useState(-1);
  const shown = useMemo(() => matching(feed.pipelines, filter), [feed, filter]);

  function onKeyDown(event: KeyboardEvent): void {
    const row = shown.findIndex(({ id }) => id === chosen) + MOVES[event.key];
    if (!shown[row]) return;
    event.preventDefault();
    session.choose(shown[row].id);
    setKeptInView(row);
  }

  return (
    <section className="live-list" aria-label="Pipelines">
      <div className="live-filter">
        <input
          className="field"
          type="search"
          aria-label="Filter the pipelines"
          placeholder="Filter by URL, status, state or finding"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        <span>
          {shown !== feed.pipelines && `${formatNumber(shown.length)} of `}
          {formatCount(feed.pipelines.length, "pipeline")}
        </span>
      </div>
      <div className="live-row live-head" aria-hidden>
        <span>Pipeline</span>
        <span>Status</span>
        <span>First chunk</span>
        <span>Size</span>
        <span>State</span>
      </div>
      {shown.length === 0 ? (
        <p className="empty">
          {feed.pipelines.length > 0 ? "No pipeline fits the filter." : "No pipeline has started yet."}
        </p>
      ) : (
        <VirtualList
          count={shown.length}
          rowHeight={ROW_PX}
          current={keptInView}
          followsGrowth={false}
          onKeyDown={onKeyDown}
        >
          {(row) => <Row pipeline={shown[row]} isChosen={shown[row].id === chosen} session={session} />}
        </VirtualList>
      )}
      <LiveFindings findings={feed.findings} session={session} />
      {feed.notices.map((notice) => (
        <p key={notice} className="live-notice">
          {notice}
        </p>
      ))}
    </section>
  );
}

interface RowProps {
  pipeline: PipelineSummary;
  isChosen: boolean;
  session: LiveSession;
}

function Row({ pipeline, isChosen, session }: RowProps): ReactNode {
  const { id, status, timeToFirstChunk, chunks, bytes, characters, state, findings } = pipeline;
  const worst = SEVERITIES.find((severity) => findings.some((finding) => finding.severity === severity));
  // Rows move as pipelines start, so the press decides, before another row is under the pointer.
  const choose = (): void => session.choose(id);
  return (
    <button
      type="button"
      className="live-row"
      tabIndex={-1}
      data-pipeline={id}
      data-state={state}
      data-severity={worst}
      aria-current={isChosen}
      onPointerDown={({ pointerType }) => pointerType === "mouse" && choose()}
      onClick={({ nativeEvent }) => (nativeEvent as PointerEvent).pointerType !== "mouse" && choose()}
    >
      <span className="live-title" title={titleOf(pipeline)}>
        {worst && <SeverityIcon severity={worst} size={14} />}
        <Title pipeline={pipeline} />
      </span>
      <span>{status}</span>
      <span>{timeToFirstChunk !== undefined && formatTime(timeToFirstChunk)}</span>
      <span>{formatSize(bytes, characters) || (chunks > 0 && formatCount(chunks, "chunk"))}</span>
      <span className="live-title">
        <span className="live-dot" data-state={state} />
        {state}
      </span>
    </button>
  );
}

/** The path comes before the host, since it is what tells requests apart and the end may be cut off. */
function Title({ pipeline }: { pipeline: PipelineSummary }): ReactNode {
  const { url = "" } = pipeline;
  if (!/^https?:/.test(url) || !URL.canParse(url)) return <code>{titleOf(pipeline)}</code>;
  const { pathname, search, host } = new URL(url);
  return (
    <code>
      {titleOf({ ...pipeline, url: pathname + search })} <span className="live-host">{host}</span>
    </code>
  );
}
