import { diffArrays } from "diff";
import type { VisibleBehaviour } from "../../sandbox/native";
import { wordingMask } from "./wording";

export type Line = VisibleBehaviour["lines"][number];

/** "unknown" is for what one of the two runs cannot show. */
export type Agreement = "same" | "wording" | "different" | "unknown";

export interface Row {
  agreement: Agreement;
  engine?: Line;
  browser?: Line;
}

export interface Comparison {
  engine: VisibleBehaviour;
  browser: VisibleBehaviour;
  rows: Row[];
  ending: Agreement;
  /** "unknown" if a limit cut a run short and all before it agrees. */
  verdict: Agreement;
  /** True if both printed the same lines, in another order. */
  reordered: boolean;
}

/** Past this many changes, finding the fewest takes too long, and lines are paired as they come. */
const MOST_EDITS = 1000;

interface Masked {
  line: Line;
  masked: string;
}

export function compare(source: string, engine: VisibleBehaviour, browser: VisibleBehaviour): Comparison {
  const [ours, theirs] = [engine, browser].map(({ lines, errors, end }) => {
    const mask = wordingMask(source, errors);
    return { lines: lines.map((line) => ({ line, masked: mask(line.text) })), end: mask(end.message ?? "") };
  });
  // What one run printed after a limit had stopped the other says nothing.
  const reach = Math.min(
    ...[engine, browser].map(({ end, lines }) => (end.kind === "limit" ? lines.length : Infinity)),
  );
  const rows = [
    ...align(ours.lines.slice(0, reach), theirs.lines.slice(0, reach)),
    ...pairUp(ours.lines.slice(reach), theirs.lines.slice(reach), () => "unknown"),
  ];
  const ending = compareEnds(engine, browser, ours.end === theirs.end);
  const found = new Set([ending, ...rows.map(({ agreement }) => agreement)]);
  const sorted = ({ lines }: typeof ours): string => JSON.stringify(lines.map(({ masked }) => masked).sort());
  return {
    engine,
    browser,
    rows,
    ending,
    verdict: found.has("different")
      ? "different"
      : reach < Infinity
        ? "unknown"
        : found.has("wording")
          ? "wording"
          : "same",
    reordered: rows.some(({ agreement }) => agreement === "different") && sorted(ours) === sorted(theirs),
  };
}

function agreementOf(ours: Masked | undefined, theirs: Masked | undefined): Agreement {
  if (!ours || !theirs || ours.line.level !== theirs.line.level || ours.line.image !== theirs.line.image) {
    return "different";
  }
  if (ours.line.text === theirs.line.text) return "same";
  return ours.masked === theirs.masked ? "wording" : "different";
}

function pairUp(ours: Masked[], theirs: Masked[], judge: typeof agreementOf = agreementOf): Row[] {
  return Array.from({ length: Math.max(ours.length, theirs.length) }, (_, index) => ({
    agreement: judge(ours[index], theirs[index]),
    engine: ours[index]?.line,
    browser: theirs[index]?.line,
  }));
}

function align(ours: Masked[], theirs: Masked[]): Row[] {
  const comparator = (a: Masked, b: Masked): boolean => agreementOf(a, b) !== "different";
  const changes = diffArrays(ours, theirs, { comparator, maxEditLength: MOST_EDITS });
  if (!changes) return pairUp(ours, theirs);
  const stretches: Row[][] = [];
  const done = { ours: 0, theirs: 0 };
  const seen = { ours: 0, theirs: 0 };
  const flush = (): void => {
    stretches.push(pairUp(ours.slice(done.ours, seen.ours), theirs.slice(done.theirs, seen.theirs)));
    Object.assign(done, seen);
  };
  // What was removed and what was added in its place share rows.
  for (const { added, removed, count } of changes) {
    if (!added && !removed) flush();
    if (!added) seen.ours += count;
    if (!removed) seen.theirs += count;
    if (!added && !removed) flush();
  }
  flush();
  return stretches.flat();
}

function compareEnds(engine: VisibleBehaviour, browser: VisibleBehaviour, sameOnceMasked: boolean): Agreement {
  const [ours, theirs] = [engine.end, browser.end];
  if (ours.kind === "limit" || theirs.kind === "limit") return "unknown";
  // The top level ended and left a read or write waiting. A browser does not tell of those.
  if (ours.kind === "stalled" && ours.site === undefined && theirs.kind === "finished") return "unknown";
  if (ours.kind !== theirs.kind) return "different";
  if (ours.kind === "stalled") return engine.endLine === browser.endLine ? "same" : "different";
  if (ours.message === theirs.message) return "same";
  return sameOnceMasked ? "wording" : "different";
}
