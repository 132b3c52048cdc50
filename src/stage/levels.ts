import { flowOf } from "../model/flow";
import type { Replay } from "../trace/replay";
import { DetailPicture } from "./draw/detail-picture";
import type { Chosen } from "./flow/choices";
import { FlowPicture } from "./flow/flow-picture";
import { layOutFlow } from "./flow/layout";
import type { Size } from "./geometry";
import { layOut } from "./layout/layout";
import { detailPipelines, flowPipelines, type Pipeline } from "./layout/pipelines";
import { scaleToFit, SMALLEST_DETAIL_SCALE } from "./layout/scale";
import type { Level, Pace } from "./types";

/** A run with more nodes than this fits no stage in Detail, so it is not laid out to see. */
const MOST_NODES_THAT_FIT = 40;
/** Detail that has to be wrapped is harder to follow than Flow once a pipeline has more stages than this. */
const MOST_STAGES_WRAPPED = 4;

/** Detail if all of it fits the stage and can be taken in at a glance, and otherwise Flow. */
export function levelFor(replay: Replay, stage: Size): Level {
  if (replay.trace.nodes.length > MOST_NODES_THAT_FIT) return "flow";
  // An upright stage may have grown to hold the last picture, which should not count.
  const room = { ...stage, height: Math.min(stage.height, stage.width) };
  const { bounds, rows } = layOut(
    replay,
    detailPipelines(replay).map(({ members }) => members),
    room,
    "auto",
  );
  const isLong = rows > 1 && flowOf(replay).pipelines.some(({ stacks }) => stacks.length > MOST_STAGES_WRAPPED);
  return scaleToFit(bounds, room) >= SMALLEST_DETAIL_SCALE && !isLong ? "detail" : "flow";
}

export function pipelinesAt(level: Level, replay: Replay): Pipeline[] {
  return level === "flow" ? flowPipelines(replay, flowOf(replay)) : detailPipelines(replay);
}

export function detailPicture(
  replay: Replay,
  pipelines: readonly Pipeline[],
  stage: Size,
  fold: boolean | "auto",
): DetailPicture {
  return new DetailPicture(
    replay,
    layOut(
      replay,
      pipelines.map(({ members }) => members),
      stage,
      fold,
    ),
  );
}

export function flowPicture(
  replay: Replay,
  pipelines: readonly Pipeline[],
  stage: Size,
  paces: readonly Pace[],
  { picked, opened }: Chosen,
): FlowPicture {
  const flow = flowOf(replay);
  const sections = pipelines.map(({ members }) => {
    const pace: Pace | undefined = paces[flow.stacks[members[0]].pipeline];
    // That nothing sets the pace is worth saying of a pipeline that is alone, but not of each of many.
    const isWorthSaying = members.length > 1 && (pace?.stack !== undefined || pipelines.length === 1);
    return { stacks: members, pace: isWorthSaying ? pace : undefined };
  });
  return new FlowPicture(
    replay,
    layOutFlow(replay, flow, sections, opened, stage),
    picked,
    sections.flatMap(({ pace }) => pace ?? []),
  );
}
