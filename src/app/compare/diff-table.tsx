import { Fragment, useState, type ReactNode } from "react";
import type { VisibleBehaviour } from "../../sandbox/native";
import { formatCount } from "../../trace/format";
import { Button } from "../ui/button";
import { END_NAMES } from "../ui/format";
import type { Agreement, Comparison, Line, Row } from "./comparison";

/** Lines that agree are shown only this near to one that does not, or to either end. */
const CONTEXT = 3;
const ROWS_AT_A_TIME = 200;
const LONGEST_LINE = 2000;

const SIGNS: Record<Agreement, [sign: string, meaning: string]> = {
  same: ["=", "the same"],
  wording: ["≈", "only the wording of an error differs"],
  different: ["≠", "different"],
  unknown: ["?", "cannot be compared"],
};

export function DiffTable({ comparison, browserName }: { comparison: Comparison; browserName: string }): ReactNode {
  const { rows, ending, engine, browser } = comparison;
  const [most, setMost] = useState(ROWS_AT_A_TIME);
  const wanted = indicesWorthShowing(rows);
  const shown = wanted.slice(0, most);
  const signs = new Set([ending, ...shown.map((index) => rows[index].agreement)]);
  return (
    <>
      <table className="diff" aria-label="Output of both runs">
        <thead>
          <tr>
            <th scope="col">The standard</th>
            <th scope="col" className="diff-sign">
              <span className="visually-hidden">Agreement</span>
            </th>
            <th scope="col">{browserName}</th>
          </tr>
        </thead>
        <tbody>
          {rows.length === 0 && <Gap>Neither run printed anything. Log what you want to compare.</Gap>}
          {shown.map((index, place) => {
            const skipped = index - (shown[place - 1] ?? -1) - 1;
            const row = rows[index];
            return (
              <Fragment key={index}>
                {skipped > 0 && <Gap>{formatCount(skipped, "more line")} with no difference</Gap>}
                <Pair agreement={row.agreement}>
                  <Printed line={row.engine} other={row.browser} />
                  <Printed line={row.browser} other={row.engine} />
                </Pair>
              </Fragment>
            );
          })}
          {wanted.length > most && (
            <Gap>
              <Button variant="link" onClick={() => setMost(most + ROWS_AT_A_TIME)}>
                Show more of the {formatCount(wanted.length - most, "line")} left
              </Button>
            </Gap>
          )}
        </tbody>
        <tfoot>
          <Pair agreement={ending}>
            <Ending {...engine} />
            <Ending {...browser} />
          </Pair>
        </tfoot>
      </table>
      <p className="diff-key" aria-hidden>
        {Object.entries(SIGNS).map(
          ([agreement, [sign, meaning]]) =>
            signs.has(agreement as Agreement) && (
              <span key={agreement}>
                <b>{sign}</b> {meaning}
              </span>
            ),
        )}
      </p>
    </>
  );
}

function indicesWorthShowing(rows: Row[]): number[] {
  const stands = (index: number): boolean => !rows[index] || ["different", "wording"].includes(rows[index].agreement);
  const reach = rows.length > 30 ? CONTEXT : rows.length;
  const offsets = Array.from({ length: 2 * reach + 1 }, (_, offset) => offset - reach);
  return [...rows.keys()].filter((index) => offsets.some((offset) => stands(index + offset)));
}

function Pair({ agreement, children }: { agreement: Agreement; children: [ReactNode, ReactNode] }): ReactNode {
  const [sign, meaning] = SIGNS[agreement];
  return (
    <tr data-agreement={agreement}>
      <td>{children[0]}</td>
      <td className="diff-sign">
        <span role="img" aria-label={meaning} title={meaning}>
          {sign}
        </span>
      </td>
      <td>{children[1]}</td>
    </tr>
  );
}

function Gap({ children }: { children: ReactNode }): ReactNode {
  return (
    <tr>
      <td className="diff-gap" colSpan={3}>
        {children}
      </td>
    </tr>
  );
}

function Printed({ line, other }: { line?: Line; other?: Line }): ReactNode {
  if (!line) return <i>no such line</i>;
  const { text, level, image } = line;
  // A long line is shown from just before the place where the two part.
  let start = 0;
  if (text.length > LONGEST_LINE && other && other.text !== text) {
    while (text[start] === other.text[start]) start++;
    start = Math.max(0, start - 80);
  }
  return (
    <>
      {other && other.level !== level && <i>console.{level}: </i>}
      {start > 0 && "…"}
      {text.slice(start, start + LONGEST_LINE)}
      {text.length > start + LONGEST_LINE && "…"}
      {other && other.image !== image && <i> {image ? "with a picture that the other lacks" : "with no picture"}</i>}
    </>
  );
}

function Ending({ end, endLine }: VisibleBehaviour): ReactNode {
  return (
    <>
      <strong>
        {END_NAMES[end.kind]}
        {endLine > 0 && ` at line ${endLine}`}.
      </strong>{" "}
      {end.message?.slice(0, LONGEST_LINE)}
    </>
  );
}
