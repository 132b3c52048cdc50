import type { ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import { plainText } from "../../model/message";
import { useApp } from "../store/context";
import { SeverityIcon } from "../ui/severity-icon";

/** Marks closer than this share of the run would cover each other, so only the first is drawn. */
const CLOSEST = 0.03;

export function FindingMarks({ analysis: { findings, steps } }: { analysis: Analysis }): ReactNode {
  const chooseFinding = useApp((state) => state.chooseFinding);
  const marks: { share: number; finding: (typeof findings)[number] }[] = [];
  for (const finding of findings) {
    const share = steps.at(finding.effect.position) / Math.max(1, steps.count);
    if (marks.every((mark) => Math.abs(mark.share - share) >= CLOSEST)) marks.push({ share, finding });
  }
  return marks.map(({ share, finding }) => (
    <button
      key={share}
      type="button"
      className="finding-mark"
      data-severity={finding.severity}
      style={{ left: `${share * 100}%` }}
      title={plainText(finding.title)}
      aria-label={`Finding: ${plainText(finding.title)}`}
      onClick={() => chooseFinding(finding, "effect")}
    >
      <SeverityIcon severity={finding.severity} size={16} />
    </button>
  ));
}
