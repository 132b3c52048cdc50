import type { StressFinding, StressRow } from "./types";

/** Each fault once, however many scenarios show it. */
export function distinctFindings(rows: readonly StressRow[]): StressFinding[] {
  const all = rows.flatMap(({ findings }) => findings);
  const firsts = all.filter(({ fault }, index) => all.findIndex((other) => other.fault === fault) === index);
  // An ordinary finding says more than that the output differs, if it is about the same function.
  return firsts.filter(
    (finding) =>
      finding.kind !== "depends-on-chunks" ||
      !firsts.some(
        (other) => other.kind !== finding.kind && other.fault.startsWith("cutting") && isBeside(finding, other),
      ),
  );
}

function isBeside(content: StressFinding, { effect, cause = effect }: StressFinding): boolean {
  const { line, scope } = content.effect.site;
  const from = content.cause?.site.line ?? line;
  return [effect, cause].some(({ site }) => (site.line >= from && site.line <= line) || (scope !== undefined && scope === site.scope));
}
