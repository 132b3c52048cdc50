import { useMemo, useState, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import {
  ACTIVITY_NAMES,
  cellsOf,
  clockNote,
  profileTables,
  type ProfileRow,
  type ProfileTable,
} from "../../analysis/profile/table";
import { ACTIVITIES } from "../../model/flow";
import { formatNumber, formatShare } from "../../trace/format";
import type { Trace } from "../../trace/types";
import { useApp } from "../store/context";
import { selectedNode } from "../store/selection";
import { Button } from "../ui/button";
import { MessageText } from "../ui/message-text";

const FIRST_PIPELINES = 10;

/** The figures of the whole run, whatever the position. */
export default function ProfilePanel({ analysis: { trace, flow, profile } }: { analysis: Analysis }): ReactNode {
  const tables = useMemo(() => profileTables(flow, profile), [flow, profile]);
  const [limit, setLimit] = useState(FIRST_PIPELINES);
  if (tables.length === 0) return <p className="empty">No chunk moved, so there is nothing to profile.</p>;
  return (
    <div className="profile">
      {tables.slice(0, limit).map((table) => (
        <Pipeline key={table.rows[0].stage.stack} trace={trace} table={table} />
      ))}
      {tables.length > limit && (
        <Button variant="link" onClick={() => setLimit(limit * 3)}>
          Show more pipelines ({formatNumber(tables.length - limit)} left)
        </Button>
      )}
      <p className="profile-note">{clockNote(trace)}</p>
    </div>
  );
}

function Pipeline({ trace, table: { name, sentence, rows } }: { trace: Trace; table: ProfileTable }): ReactNode {
  return (
    <section>
      <p className="profile-pace">
        <MessageText message={sentence} />
      </p>
      <p className="profile-legend" aria-hidden>
        {ACTIVITIES.map((activity) => (
          <span key={activity} data-activity={activity}>
            {ACTIVITY_NAMES[activity]}
          </span>
        ))}
      </p>
      <table aria-label={`Profile of ${name}`}>
        <thead>
          <tr>
            <th scope="col">stage</th>
            <th scope="col">chunks in → out</th>
            <th scope="col">first chunk</th>
            <th scope="col">peak queue</th>
            <th scope="col">share of its time</th>
            <th scope="col" className="visually-hidden">
              details
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <Row key={row.stage.stack} trace={trace} row={row} />
          ))}
        </tbody>
      </table>
    </section>
  );
}

function Row({ trace, row }: { trace: Trace; row: ProfileRow }): ReactNode {
  const { name, card, count, setsPace } = row;
  const isSelected = useApp((state) => selectedNode(state) === card.node);
  const select = useApp((state) => state.select);
  const hoverNode = useApp((state) => state.hoverNode);
  const { chunks, size, firstChunk, peak, peakSize } = cellsOf(row);
  const { line } = trace.sites[card.site];
  const details = [
    line > 0 && `line ${line}`,
    count > 1 && `×${formatNumber(count)}`,
    size,
    peakSize && `peak ${peakSize}`,
  ];
  return (
    <tr
      data-sets-pace={setsPace}
      data-selected={isSelected}
      onPointerEnter={() => hoverNode(card.node)}
      onPointerLeave={() => hoverNode(undefined)}
    >
      <th scope="row">
        <button type="button" title={`${name} ${row.subtitle}`} onClick={() => select({ node: card.node })}>
          {name}
        </button>
      </th>
      <td>{chunks}</td>
      <td>{firstChunk}</td>
      <td>{peak}</td>
      <td className="profile-shares">
        <Shares shares={row.shares} />
      </td>
      <td className="profile-details">{details.filter(Boolean).join(" · ")}</td>
    </tr>
  );
}

function Shares({ shares }: Pick<ProfileRow, "shares">): ReactNode {
  if (!shares) return <small>takes no time</small>;
  const spent = ACTIVITIES.filter((activity) => shares[activity] > 0);
  const words = spent.map((activity) => `${formatShare(shares[activity])} ${ACTIVITY_NAMES[activity]}`).join(", ");
  return (
    <div role="img" aria-label={words} title={words}>
      <div className="profile-bar">
        {spent.map((activity) => (
          <span key={activity} data-activity={activity} style={{ flexGrow: shares[activity] }} />
        ))}
      </div>
      <small className="profile-legend">
        {spent.map((activity) => (
          <span key={activity} data-activity={activity}>
            {formatShare(shares[activity])}
          </span>
        ))}
      </small>
    </div>
  );
}
