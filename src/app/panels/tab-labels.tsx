import type { ReactNode } from "react";
import type { Severity } from "../../analysis/findings/finding";
import { formatNumber } from "../../trace/format";
import { useApp } from "../store/context";

const WORST_FIRST: Severity[] = ["error", "warning", "note"];

export function FindingsTabLabel(): ReactNode {
  const findings = useApp((state) => state.analysis?.findings) ?? [];
  const worst = WORST_FIRST.find((severity) => findings.some((finding) => finding.severity === severity));
  return <Counted label="Findings" count={findings.length} severity={worst} />;
}

export function ConsoleTabLabel(): ReactNode {
  return <Counted label="Console" count={useApp((state) => state.analysis?.console.length ?? 0)} />;
}

export function Counted({ label, count, severity }: { label: string; count: number; severity?: Severity }): ReactNode {
  return (
    <>
      {label}{" "}
      {count > 0 && (
        <span className="count" data-severity={severity}>
          {formatNumber(count)}
        </span>
      )}
    </>
  );
}
