export { createStage } from "./stage";
export type {
  BadgeName,
  Emphasis,
  Level,
  Mark,
  Pace,
  PipelineInfo,
  Playhead,
  Selection,
  Stage,
  StageHandlers,
  StageOptions,
  Tempo,
} from "./types";
export { MOST_DRAWN } from "./layout/pipelines";
