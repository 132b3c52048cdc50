import type { Replay } from "../trace/replay";
import type { ChunkId, NodeId, Position } from "../trace/types";

export type Selection = { node: NodeId } | { chunk: ChunkId };

/** Flow draws the program's own stages. Detail draws the objects of the standards. */
export type Level = "flow" | "detail";

export type BadgeName = "locked" | "disturbed" | "bodyUsed";

export interface StageHandlers {
  onSelect(selection: Selection | undefined): void;
  onHover(node: NodeId | undefined): void;
  onBadge(node: NodeId, badge: BadgeName, anchor: DOMRect): void;
}

/** A finding, pinned to a node from the position `from` on. */
export interface Mark {
  node: NodeId;
  severity: "error" | "warning" | "note";
  label: string;
  from: Position;
}

export interface Emphasis {
  selection?: Selection;
  litNodes?: readonly NodeId[];
  marks?: readonly Mark[];
}

export interface StageOptions {
  /** Draws a transform and its two sides as one node. "auto" does so when that makes the picture more legible. */
  foldTransforms?: boolean | "auto";
  /** Keeps the action in view when the whole picture would be too small to read. */
  follow?: boolean;
  /** Shows each step's outcome with no movement. Left out, the system's setting decides. */
  reducedMotion?: boolean;
}

export interface PipelineInfo {
  id: number;
  name: string;
  nodes: number;
  shown: boolean;
}

export interface Stage {
  /** Lays a trace out. With `keepView`, a view that the user has panned or zoomed stays as it is. */
  load(replay: Replay, options?: { keepView?: boolean }): void;
  /** Draws the picture `progress` (0 to 1) of the way through the events `from` to `to - 1`. */
  draw(from: Position, to: Position, progress: number): void;
  /** Replaces all emphasis. */
  setEmphasis(emphasis: Emphasis): void;
  /** Changes the options that are given, and keeps the rest. */
  setOptions(options: StageOptions): void;
  pipelines(): PipelineInfo[];
  /** Whether all that is shown could be read at once. */
  isLegible(): boolean;
  /** Shows one pipeline alone. `undefined` shows them all or, if they are too many, the busiest. */
  showPipeline(id: number | undefined): void;
  zoomBy(factor: number): void;
  fit(): void;
  /** Where a node is in the viewport, if it is drawn. */
  nodeRect(node: NodeId): DOMRect | undefined;
  toSvg(): string;
  toPng(): Promise<Blob>;
  destroy(): void;
}
