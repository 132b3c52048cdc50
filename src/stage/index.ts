export { legend } from "./legend";
export { createStage } from "./stage";
export type {
  BadgeName,
  Emphasis,
  Level,
  Mark,
  PipelineInfo,
  Selection,
  Stage,
  StageHandlers,
  StageOptions,
} from "./types";
export { MAX_NODES } from "./layout/pipelines";
