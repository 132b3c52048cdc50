import { diffArrays } from "diff";
import type { EndKind, Trace } from "../../../trace/types";
import type { Finding } from "../finding";
import { editsFor } from "./edits";
import { Program } from "./program";

/** Each try is a whole run of the program. */
const MOST_TRIES = 4;

/** What a run came to. */
export interface RunResult {
  trace: Pick<Trace, "end">;
  findings: Finding[];
}

export interface DiffLine {
  change: "+" | "-" | " ";
  /** Its number in the program as it was; for an added line, in the program as it will be. */
  line: number;
  text: string;
}

/** A change to the program that is known to remove a finding. */
export interface Fix {
  source: string;
  /** Every line of both programs. */
  lines: DiffLine[];
}

/** The first of a finding's repairs after which a run lacks that finding, has no new one, and ends no worse. */
export async function verifiedFix(
  finding: Finding,
  source: string,
  before: RunResult,
  run: (source: string) => Promise<RunResult>,
): Promise<Fix | undefined> {
  const program = new Program(source);
  const repairs = (finding.repairs ?? []).filter(({ at }) => at.line > 0);
  const candidates = new Set(
    repairs.flatMap((repair) => editsFor(repair, program)).map((edits) => program.withEdits(edits)),
  );
  for (const candidate of [...candidates].slice(0, MOST_TRIES)) {
    const lines = diffOf(source, candidate);
    const after = await run(candidate);
    if (
      endsNoWorse(before.trace.end.kind, after.trace.end.kind) &&
      isCure(finding, before.findings, after.findings, lines)
    )
      return { source: candidate, lines };
  }
  return undefined;
}

function endsNoWorse(before: EndKind, after: EndKind): boolean {
  return after === "finished" || after === before;
}

function isCure(cured: Finding, before: Finding[], after: Finding[], lines: DiffLine[]): boolean {
  const oldLines = oldLineNumbers(lines);
  const isSame = (old: Finding, now: Finding): boolean =>
    old.kind === now.kind &&
    [old.effect, ...(old.repeats ?? [])].some(({ site }) => site.line === oldLines[now.effect.site.line]);
  const isHarmless = (now: Finding): boolean => now.severity === "note" && now.kind !== cured.kind;
  return after.every((now) => !isSame(cured, now) && (isHarmless(now) || before.some((old) => isSame(old, now))));
}

/** For each line of the new program, from 1, the old line that it is or that it replaces. */
function oldLineNumbers(lines: DiffLine[]): number[] {
  let last = 0;
  const numbers = [0];
  for (const { change, line } of lines) {
    if (change !== "+") last = line;
    if (change !== "-") numbers.push(last);
  }
  return numbers;
}

function diffOf(before: string, after: string): DiffLine[] {
  let [oldLine, newLine] = [0, 0];
  return diffArrays(before.split(/\r?\n/), after.split(/\r?\n/)).flatMap(({ added, removed, value }) =>
    value.map((text): DiffLine => {
      if (!added) oldLine++;
      if (!removed) newLine++;
      return { change: added ? "+" : removed ? "-" : " ", line: added ? newLine : oldLine, text };
    }),
  );
}
