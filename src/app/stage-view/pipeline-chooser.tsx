import { useReducer, type ReactNode } from "react";
import type { Stage } from "../../stage";
import { formatCount } from "../../trace/format";
import { useApp } from "../store/context";

const MOST_LISTED = 500;

/** Shown only when a run has more pipelines than the stage can draw at once. */
export function PipelineChooser({ stage }: { stage: Stage }): ReactNode {
  // The stage owns the choice, so render again whenever it may have changed.
  const [, refresh] = useReducer((renders: number) => renders + 1, 0);
  useApp((state) => state.analysis);
  const pipelines = stage.pipelines();
  const shown = pipelines.filter((pipeline) => pipeline.shown);
  const others = pipelines.length - shown.length;
  if (others === 0) return null;

  function choose(id: number): void {
    stage.showPipeline(id);
    refresh();
  }

  return (
    <div className="pipeline-chooser">
      <select
        className="field"
        aria-label="Pipeline"
        value={shown[0]?.id}
        onChange={(event) => choose(Number(event.target.value))}
      >
        {pipelines
          .filter((pipeline, index) => index < MOST_LISTED || pipeline.shown)
          .map(({ id, name, nodes }) => (
            <option key={id} value={id}>
              {name} ({formatCount(nodes, "node")})
            </option>
          ))}
      </select>
      <span>{formatCount(others, "other pipeline")} not shown</span>
    </div>
  );
}
