import type { NodeId } from "../trace/types";
import type { Box } from "./geometry";
import type { Scales } from "./layout/scale";
import type { Emphasis, Playhead } from "./types";

/** Tab visits this many nodes, so that it is no trap. The arrow keys reach them all. */
export const MAX_TAB_STOPS = 40;

/** While a picture of more nodes than this moves, only what can be seen is kept up to date. */
export const CROWD = 50;

/** Where a step happens, and where it ends. */
export interface Action {
  whole: Box;
  end: Box;
}

export interface Place {
  element: Element;
  box: Box;
}

/** The elements of one laid-out trace, at either level. */
export interface Picture {
  readonly element: SVGGElement;
  readonly bounds: Box;
  readonly scales: Scales;
  /** True if it is too large to keep all of it up to date while it moves. */
  readonly isCrowded: boolean;
  /** With `visible`, whatever lies outside that box may be hidden until a draw without it. */
  draw(playhead: Playhead, visible?: Box): void;
  emphasise(emphasis: Emphasis): void;
  /** What stands for a node, if anything does just now. */
  placeOf(node: NodeId): Place | undefined;
  /** The same object for as long as the step is the same. */
  action(): Action | undefined;
}
