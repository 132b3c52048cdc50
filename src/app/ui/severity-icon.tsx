import { CircleX, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Severity } from "../../analysis/findings/finding";

const ICONS = { error: CircleX, warning: TriangleAlert, note: Info };

export function SeverityIcon({ severity, size = 15 }: { severity: Severity; size?: number }): ReactNode {
  const Icon = ICONS[severity];
  return <Icon className="severity-icon" size={size} role="img" aria-label={severity} />;
}
