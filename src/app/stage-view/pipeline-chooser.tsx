import { useReducer, type ReactNode } from "react";
import { MOST_DRAWN, type Stage } from "../../stage";
import { formatCount } from "../../trace/format";
import { useApp } from "../store/context";

const MOST_LISTED = 500;
/** A few pipelines in Flow are quicker to scroll through. */
const FEWEST_TO_CHOOSE_FROM = { detail: 2, flow: 6 };

const ALL = "all";

/** Shown only when a run has more pipelines than can be read at once. */
export function PipelineChooser({ stage }: { stage: Stage }): ReactNode {
  // The stage owns the choice, so render again whenever it may have changed.
  const [, refresh] = useReducer((renders: number) => renders + 1, 0);
  useApp((state) => state.analysis);
  const level = useApp((state) => state.shownLevel);
  const pipelines = stage.pipelines();
  const shown = pipelines.filter((pipeline) => pipeline.shown);
  const others = pipelines.length - shown.length;
  if (others === 0 && (pipelines.length < FEWEST_TO_CHOOSE_FROM[level] || stage.fits())) return null;
  const canShowAll = pipelines.reduce((sum, { size }) => sum + size, 0) <= MOST_DRAWN;

  function choose(value: string): void {
    stage.showPipeline(value === ALL ? undefined : Number(value));
    refresh();
  }

  return (
    <div className="pipeline-chooser">
      <select
        className="field"
        aria-label="Pipeline"
        value={others === 0 ? ALL : shown[0]?.id}
        onChange={(event) => choose(event.target.value)}
      >
        {canShowAll && <option value={ALL}>All {formatCount(pipelines.length, "pipeline")}</option>}
        {pipelines
          .filter((pipeline, index) => index < MOST_LISTED || pipeline.shown)
          .map(({ id, name, size }) => (
            <option key={id} value={id}>
              {name} ({formatCount(size, level === "flow" ? "card" : "node")})
            </option>
          ))}
      </select>
      {others > 0 && <span>{formatCount(others, "other pipeline")} not shown</span>}
    </div>
  );
}
