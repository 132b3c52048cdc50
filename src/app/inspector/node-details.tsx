import { Fragment, useMemo, type ReactNode } from "react";
import { inspectNode, type Fact } from "../../analysis/inspect/node-facts";
import { narrateEvent } from "../../analysis/narration/narrate";
import { formatBytes, formatTime } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import { plainText } from "../../model/message";
import { titleOf } from "../../model/titles";
import type { NodeId, Position } from "../../trace/types";
import { useApp } from "../store/context";
import { MessageText } from "../ui/message-text";
import { ChunkRow, lineOf, MomentLink, PagedList, Section } from "./rows";

const HALF_ROW_CHARACTERS = 17;

interface NodeProps {
  replay: Replay;
  node: NodeId;
  position: Position;
}

export function NodeDetails({ replay, node }: Omit<NodeProps, "position">): ReactNode {
  const position = useApp((state) => state.position);
  const report = useMemo(() => inspectNode(replay, node, position), [replay, node, position]);
  const { kind } = replay.trace.nodes[node];
  return (
    <>
      <h2>
        {titleOf(replay, node)} <small>{kind}</small>
      </h2>
      {report ? (
        <>
          <Facts replay={replay} facts={report.facts} />
          {kind === "cache" && <Entries replay={replay} node={node} position={position} />}
          {report.stream !== 0 && <Queue replay={replay} node={report.stream} position={position} />}
          {report.http && <Headers headers={report.http.headers} />}
          <History replay={replay} events={report.history} />
        </>
      ) : (
        <p className="inspector-note">
          It does not exist yet. <MomentLink event={replay.graph.createdAt(node)}>Go to where it is made</MomentLink>
        </p>
      )}
    </>
  );
}

function Facts({ replay, facts }: { replay: Replay; facts: Fact[] }): ReactNode {
  const select = useApp((state) => state.select);
  return (
    <dl className="inspector-facts">
      {facts.map(({ label, value, since }, index) => (
        <div
          key={index}
          data-fact={label}
          data-wide={plainText(value).length + (since === undefined ? 0 : 8) > HALF_ROW_CHARACTERS}
        >
          <dt>{label}</dt>
          <dd>
            <MessageText message={value} onNode={(node) => select({ node })} />{" "}
            {since !== undefined && (
              <small>
                <MomentLink event={since}>{lineOf(replay, since) || formatTime(replay.event(since).time)}</MomentLink>
              </small>
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Queue({ replay, node, position }: NodeProps): ReactNode {
  const { queueHead, queueTail } = replay.state(node, position);
  const arrivals = replay.arrivals(node);
  if (queueHead === queueTail) return null;
  return (
    <Section title="Queue, next to leave first">
      <PagedList label="Queue" count={queueTail - queueHead}>
        {(index) => <ChunkRow replay={replay} chunk={replay.trace.events.chunk[arrivals[queueHead + index]]} />}
      </PagedList>
    </Section>
  );
}

function Headers({ headers }: { headers: [string, string][] }): ReactNode {
  return (
    <Section title="Headers">
      {headers.length === 0 ? (
        <p className="inspector-note">None.</p>
      ) : (
        <dl className="inspector-headers">
          {headers.map(([name, value], index) => (
            <Fragment key={index}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </Fragment>
          ))}
        </dl>
      )}
    </Section>
  );
}

function Entries({ replay, node, position }: NodeProps): ReactNode {
  const entries = replay.cacheEntries(node, position);
  if (entries.length === 0) return null;
  return (
    <Section title="Entries">
      <PagedList label="Entries" count={entries.length}>
        {(index) => {
          const { method, url, status, bytes } = entries[index];
          return (
            <p className="inspector-row">
              <small>{method}</small> <span>{url}</span>{" "}
              <small>
                {status} · {formatBytes(bytes)}
              </small>
            </p>
          );
        }}
      </PagedList>
    </Section>
  );
}

function History({ replay, events }: { replay: Replay; events: Uint32Array }): ReactNode {
  const seekEvent = useApp((state) => state.seekEvent);
  return (
    <Section title="History, latest first">
      <PagedList label="History" count={events.length}>
        {(index) => {
          const event = events[events.length - 1 - index];
          return (
            <button type="button" className="inspector-row" onClick={() => seekEvent(event)}>
              <small>{formatTime(replay.event(event).time)}</small>{" "}
              <span>
                <MessageText message={narrateEvent(replay, event)} />
              </span>{" "}
              <small>{lineOf(replay, event)}</small>
            </button>
          );
        }}
      </PagedList>
    </Section>
  );
}
