import { useState, type ReactNode } from "react";
import { chunkGlimpse, describeChunk } from "../../analysis/inspect/chunk-content";
import { formatLine } from "../../analysis/lines";
import { nounFor } from "../../model/names";
import { chunkAt } from "../../trace/chunks";
import { formatNumber } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import type { ChunkId, NodeId } from "../../trace/types";
import { useApp } from "../store/context";
import { Button } from "../ui/button";

const FIRST_PAGE = 20;

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <>
      <h3>{title}</h3>
      {children}
    </>
  );
}

interface PagedListProps {
  label: string;
  count: number;
  children: (index: number) => ReactNode;
}

/** A list that starts short, since several share one scrolling panel. */
export function PagedList({ label, count, children }: PagedListProps): ReactNode {
  const [limit, setLimit] = useState(FIRST_PAGE);
  if (count === 0) return null;
  return (
    <>
      <ol className="inspector-list" aria-label={label}>
        {Array.from({ length: Math.min(count, limit) }, (_, index) => (
          <li key={index}>{children(index)}</li>
        ))}
      </ol>
      {count > limit && (
        <Button variant="link" onClick={() => setLimit(limit * 3)}>
          Show more ({formatNumber(count - limit)} left)
        </Button>
      )}
    </>
  );
}

/** A chunk in a list. One that was `found` says where it was made, and goes to that moment. */
export function ChunkRow({ replay, chunk, found }: { replay: Replay; chunk: ChunkId; found?: boolean }): ReactNode {
  const select = useApp((state) => state.select);
  const seekEvent = useApp((state) => state.seekEvent);
  const info = chunkAt(replay.trace, chunk);

  function inspect(): void {
    if (found) seekEvent(info.born);
    select({ chunk });
  }

  return (
    <button type="button" className="inspector-row" onClick={inspect}>
      <span className="inspector-chunk">{formatNumber(info.number)}</span> <code>{chunkGlimpse(info)}</code>{" "}
      <small>
        {found ? `in ${nounFor(replay, replay.event(info.born).node, info.born + 1)}` : describeChunk(info)}
      </small>
    </button>
  );
}

export function NodeLink({ node, children }: { node: NodeId; children: ReactNode }): ReactNode {
  const select = useApp((state) => state.select);
  return (
    <Button variant="link" onClick={() => select({ node })}>
      {children}
    </Button>
  );
}

export function MomentLink({ event, children }: { event: number; children: ReactNode }): ReactNode {
  const seekEvent = useApp((state) => state.seekEvent);
  return (
    <Button variant="link" title="Go to that moment" onClick={() => seekEvent(event)}>
      {children}
    </Button>
  );
}

/** The line of an event, or "" if it has none. */
export function lineOf(replay: Replay, event: number): string {
  const site = replay.siteOf(event);
  return site?.line ? formatLine(replay.trace, site) : "";
}
