import { CircleCheck, LoaderCircle, Square } from "lucide-react";
import type { ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import { formatCount } from "../../trace/format";
import type { Task } from "../background";
import { useApp } from "../store/context";
import { Button } from "../ui/button";
import { END_NAMES, formatTime } from "../ui/format";
import { SeverityIcon } from "../ui/severity-icon";

/** How the run is going, or how it ended. */
export function RunStatus(): ReactNode {
  const running = useApp((state) => state.running);
  const analysis = useApp((state) => state.analysis);
  const task = useApp((state) => state.task);
  return (
    <div
      className="run-status"
      role="status"
      data-run={running || task ? "running" : (analysis?.trace.end.kind ?? "idle")}
    >
      {task ? <TaskProgress task={task} /> : running ? <Progress /> : analysis && <Ending analysis={analysis} />}
    </div>
  );
}

function Progress(): ReactNode {
  const progress = useApp((state) => state.progress);
  const stop = useApp((state) => state.stop);
  return (
    <div className="run-line">
      <LoaderCircle className="spinner" size={15} aria-hidden />
      <p>
        <strong>Running…</strong> {/* A screen reader would otherwise read out every count. */}
        <span aria-live="off">
          {progress && `${formatCount(progress.events, "event")} so far, t = ${formatTime(progress.time)}`}
        </span>
      </p>
      <Button icon={Square} onClick={stop}>
        Stop
      </Button>
    </div>
  );
}

function TaskProgress({ task: { label, share } }: { task: Task }): ReactNode {
  return (
    <div className="run-line">
      <LoaderCircle className="spinner" size={15} aria-hidden />
      <p>
        <strong>{label}…</strong>
      </p>
      <progress aria-label={label} value={share} />
    </div>
  );
}

function Ending({ analysis: { trace, replay } }: { analysis: Analysis }): ReactNode {
  const { kind, message, site = 0 } = trace.end;
  if (kind === "finished") {
    return (
      <div className="run-line">
        <CircleCheck className="run-finished" size={15} aria-hidden />
        <p>
          <strong>{END_NAMES[kind]}</strong> in {formatTime(replay.timeAt(replay.length))}, with{" "}
          {formatCount(replay.length, "event")}
        </p>
      </div>
    );
  }
  const severity = kind === "error" ? "error" : "warning";
  const { line, source } = trace.sites[site];
  return (
    <div className="run-line" data-severity={severity}>
      <SeverityIcon severity={severity} />
      <p className="run-message">
        <strong>
          {END_NAMES[kind]}
          {line > 0 && ` at line ${line}`}
          {line > 0 && trace.sources.length > 1 && ` of ${trace.sources[source]?.name}`}
          {message && ":"}
        </strong>{" "}
        {message}
      </p>
    </div>
  );
}
