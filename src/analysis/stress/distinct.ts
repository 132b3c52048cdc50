import type { StressFinding, StressRow, Symptom } from "./types";

export function isSameFault({ fault: one }: Symptom, { fault: other }: Symptom): boolean {
  return one.family === other.family && one.lines.some((line) => other.lines.includes(line));
}

/** Each fault once, however many scenarios show it. */
export function distinctFindings(rows: readonly Pick<StressRow, "findings">[]): StressFinding[] {
  const all = rows.flatMap(({ findings }) => findings);
  const firsts = all.filter((finding) => all.find((other) => isSameFault(finding, other)) === finding);
  // An ordinary finding says more than that the output differs, if it is about the same function.
  const ordinary = firsts.filter(({ fault }) => fault.family === "cutting");
  return firsts.filter(
    (finding) => finding.fault.family !== "output" || !ordinary.some((other) => isBeside(finding, other)),
  );
}

function isBeside(output: Symptom, { effect, cause = effect }: Symptom): boolean {
  const { line, scope } = output.effect.site;
  const from = output.cause?.site.line ?? line;
  return [effect, cause].some(
    ({ site }) => (site.line >= from && site.line <= line) || (scope !== undefined && scope === site.scope),
  );
}
