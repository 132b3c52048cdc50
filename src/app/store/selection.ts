import type { Badge } from "../../analysis/badges";
import type { Finding, Moment } from "../../analysis/findings/finding";
import type { SourceLine } from "../../analysis/lines";
import type { StackId } from "../../model/flow/types";
import type { Selection } from "../../stage";
import type { ChunkId, NodeId } from "../../trace/types";
import type { Slice } from ".";

export interface BadgeQuestion {
  node: NodeId;
  badge: Badge;
  anchor: DOMRect;
}

export interface StackQuestion {
  stack: StackId;
  anchor: DOMRect;
}

interface Selected {
  selection: Selection | undefined;
  hoveredNode: NodeId | undefined;
  hoveredLine: SourceLine | undefined;
  badgeQuestion: BadgeQuestion | undefined;
  /** The stack whose members are on offer. */
  stackQuestion: StackQuestion | undefined;
  /** The finding that the user went to, and at which of its moments. */
  chosenFinding: { finding: Finding; moment: Moment } | undefined;
}

export const NOTHING_SELECTED: Selected = {
  selection: undefined,
  hoveredNode: undefined,
  hoveredLine: undefined,
  badgeQuestion: undefined,
  stackQuestion: undefined,
  chosenFinding: undefined,
};

export function selectedNode({ selection }: Selected): NodeId | undefined {
  return selection && "node" in selection ? selection.node : undefined;
}

export function selectedChunk({ selection }: Selected): ChunkId | undefined {
  return selection && "chunk" in selection ? selection.chunk : undefined;
}

export interface SelectionSlice extends Selected {
  select(selection: Selection | undefined): void;
  hoverNode(node: NodeId | undefined): void;
  hoverLine(line: SourceLine | undefined): void;
  askBadge(question: BadgeQuestion | undefined): void;
  askStack(question: StackQuestion | undefined): void;
  /** Goes to the moment of a finding's cause, or of its effect if it has no cause or that is asked for. */
  chooseFinding(finding: Finding, moment?: "cause" | "effect"): void;
}

export const selectionSlice: Slice<SelectionSlice> = (set, get) => ({
  ...NOTHING_SELECTED,
  select: (selection) => set({ selection }),
  hoverNode: (hoveredNode) => set({ hoveredNode }),
  hoverLine(line) {
    const { hoveredLine } = get();
    if (hoveredLine?.line !== line?.line || hoveredLine?.source !== line?.source) set({ hoveredLine: line });
  },
  askBadge(badgeQuestion) {
    if (badgeQuestion) get().pause();
    set({ badgeQuestion });
  },
  askStack: (stackQuestion) => set({ stackQuestion }),
  chooseFinding(finding, which = "cause") {
    const { analysis, seekStep } = get();
    if (!analysis) return;
    const moment = finding[which] ?? finding.effect;
    seekStep(analysis.steps.at(moment.position));
    set({ chosenFinding: { finding, moment }, panel: "findings" });
  },
});
