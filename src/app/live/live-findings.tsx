import type { ReactNode } from "react";
import { formatCount } from "../../trace/format";
import { Button } from "../ui/button";
import { SeverityIcon } from "../ui/severity-icon";
import type { Feed } from "./feed";
import type { LiveSession } from "./live-session";

/** The findings of the whole program, the newest first. They stay when their pipeline is dropped. */
export function LiveFindings({ findings, session }: Pick<Feed, "findings"> & { session: LiveSession }): ReactNode {
  if (findings.length === 0) return null;
  return (
    <ul className="live-findings" aria-label="Findings in all pipelines" tabIndex={0}>
      {findings.toReversed().map(({ kind, severity, file, line, message, pipeline, count }, index) => (
        <li key={findings.length - index} data-severity={severity} data-finding={kind}>
          <SeverityIcon severity={severity} size={14} />
          <p>
            <code>
              {file}:{line}
            </code>{" "}
            {message} {count > 1 && `This happened ${formatCount(count, "time")}. `}
            {pipeline !== undefined && (
              <Button variant="link" onClick={() => session.choose(pipeline)}>
                Show its pipeline
              </Button>
            )}
          </p>
        </li>
      ))}
    </ul>
  );
}
