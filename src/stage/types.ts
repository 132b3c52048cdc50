import type { CardId, StackId } from "../model/flow/types";
import type { Message } from "../model/message";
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
  /** The user wants to pick one of a stack's members. */
  onStack(stack: StackId, anchor: DOMRect): void;
  /** Called for each new picture, with the height that the stage needs to show all of it. */
  onLayout(level: Level, height: number): void;
}

/** How the playhead moves while a run plays, in milliseconds on the viewer's clock. */
export interface Tempo {
  now: number;
  /** When the playhead gets to a position, and where it is at a time. */
  timeOf(position: Position): number;
  positionAt(time: number): Position;
}

/** The picture `progress` (0 to 1) of the way through the events `from` to `to - 1`. */
export interface Playhead {
  from: Position;
  to: Position;
  progress: number;
  /** With this, Flow also shows the chunks that are about to arrive, so that every line moves at once. */
  tempo?: Tempo;
}

/** What the profile says of one pipeline. */
export interface Pace {
  /** The stage that sets the pace, if any does. */
  stack?: StackId;
  /** How long that stage works on a chunk, in milliseconds. */
  perChunk?: number;
  sentence: Message;
}

export interface LoadOptions {
  /** For a run that carries on from the last: keeps the level, the view, the open cards and the picked members. */
  keepView?: boolean;
  /** One for each of the Flow's pipelines. */
  paces?: readonly Pace[];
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
  /** When this changes, Flow opens the cards of these nodes. */
  openNodes?: readonly NodeId[];
}

export interface StageOptions {
  /** "auto" is Detail for a picture that fits the stage, and Flow for any other. */
  level?: Level | "auto";
  /** Draws a transform and its two sides as one node. "auto" does so when that makes the picture more legible. */
  foldTransforms?: boolean | "auto";
  /** Keeps the action in view when the picture is larger than the stage. */
  follow?: boolean;
  /** Shows each step's outcome with no movement. Left out, the system's setting decides. */
  reducedMotion?: boolean;
}

export interface PipelineInfo {
  id: number;
  name: string;
  /** How many nodes or cards it has. */
  size: number;
  shown: boolean;
}

export interface Stage {
  load(replay: Replay, options?: LoadOptions): void;
  draw(playhead: Playhead): void;
  /** Replaces all emphasis. */
  setEmphasis(emphasis: Emphasis): void;
  /** Changes the options that are given, and keeps the rest. */
  setOptions(options: StageOptions): void;
  pipelines(): PipelineInfo[];
  /** Whether the whole picture fits the stage. */
  fits(): boolean;
  /** Shows one pipeline alone. `undefined` shows them all or, if they are too many, the busiest. */
  showPipeline(id: number | undefined): void;
  /** The member that a stack shows alone, if any. */
  pickedIn(stack: StackId): CardId | undefined;
  /** Shows one member of a stack alone, with the members of other stacks that it is joined to. `undefined` shows them all. */
  pick(stack: StackId, card: CardId | undefined): void;
  zoomBy(factor: number): void;
  fit(): void;
  /** Where a node is in the viewport, if it is drawn. */
  nodeRect(node: NodeId): DOMRect | undefined;
  toSvg(): string;
  toPng(): Promise<Blob>;
  destroy(): void;
}
