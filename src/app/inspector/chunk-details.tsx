import { useMemo, useState, type ReactNode } from "react";
import {
  bestView,
  CHUNK_VIEWS,
  chunkHex,
  chunkJson,
  chunkText,
  describeChunk,
  previewNote,
  type ChunkView,
} from "../../analysis/inspect/chunk-content";
import { lastMove, pathOf, type PathStep } from "../../analysis/inspect/chunk-path";
import { chunkNoun, nounFor } from "../../model/names";
import { chunkAt, type ChunkInfo } from "../../trace/chunks";
import { formatNumber, formatTime } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import type { ChunkId } from "../../trace/types";
import { useApp } from "../store/context";
import { Button } from "../ui/button";
import { MomentLink, NodeLink, PagedList, Section } from "./rows";

export function ChunkDetails({ replay, chunk }: { replay: Replay; chunk: ChunkId }): ReactNode {
  const position = useApp((state) => state.position);
  // Kept while a step of the path is looked at, so that the other branches stay listed.
  const [origin, setOrigin] = useState<{ chunk: ChunkId; looked: ChunkId }>();
  const traced = origin?.looked === chunk ? origin.chunk : chunk;
  const path = useMemo(() => pathOf(replay, traced), [replay, traced]);
  const info = chunkAt(replay.trace, chunk);
  const move = lastMove(path, chunk, position);
  const place = move && (move.to || move.from);
  return (
    <>
      <h2>
        {chunkNoun(replay, chunk)} <small>{describeChunk(info)}</small>
      </h2>
      <p className="inspector-note">
        {place ? (
          <>
            {move.to ? "It has reached" : "It was dropped from"}{" "}
            <NodeLink node={place}>{nounFor(replay, place, position)}</NodeLink>
          </>
        ) : (
          <>
            It does not exist yet. <MomentLink event={info.born}>Go to where it is made</MomentLink>
          </>
        )}
      </p>
      <Content chunk={info} />
      <Section title="Path">
        <PagedList key={traced} label="Path" count={path.length}>
          {(index) => (
            <PathRow replay={replay} step={path[index]} onPick={(looked) => setOrigin({ chunk: traced, looked })} />
          )}
        </PagedList>
      </Section>
    </>
  );
}

function Content({ chunk }: { chunk: ChunkInfo }): ReactNode {
  const [picked, setPicked] = useState<ChunkView>();
  const view = picked ?? bestView(chunk);
  const note = previewNote(chunk);
  const content = { text: chunkText, hex: chunkHex, JSON: chunkJson }[view](chunk);
  return (
    <>
      <div className="inspector-views" role="group" aria-label="Show the chunk as">
        {CHUNK_VIEWS.map((name) => (
          <Button key={name} variant="quiet" aria-pressed={name === view} onClick={() => setPicked(name)}>
            {name}
          </Button>
        ))}
      </div>
      {content && (
        <pre className="inspector-content" tabIndex={0} role="group" aria-label="Content">
          {content}
        </pre>
      )}
      {content === undefined && chunk.preview.length > 0 && (
        <p className="inspector-note">This is not a whole JSON value. A chunk can end anywhere.</p>
      )}
      {note && <p className="inspector-note">{note}</p>}
    </>
  );
}

function PathRow({
  replay,
  step,
  onPick,
}: {
  replay: Replay;
  step: PathStep;
  onPick: (chunk: ChunkId) => void;
}): ReactNode {
  const { event, chunk, from, to } = step;
  const when = useApp(({ position }) => (event >= position ? "later" : event === position - 1 ? "now" : "earlier"));
  const seekEvent = useApp((state) => state.seekEvent);
  const select = useApp((state) => state.select);

  function goThere(): void {
    onPick(chunk);
    seekEvent(event);
    select({ chunk });
  }

  const source = nounFor(replay, from, event + 1);
  return (
    <button type="button" className="inspector-row" data-when={when} aria-current={when === "now"} onClick={goThere}>
      <span className="inspector-chunk">{formatNumber(replay.trace.chunks.number[chunk])}</span>{" "}
      <span>{to ? `${source} → ${nounFor(replay, to, event + 1)}` : `dropped from ${source}`}</span>{" "}
      <small>
        {when === "later" && "later, "}
        {formatTime(replay.event(event).time)}
      </small>
    </button>
  );
}
