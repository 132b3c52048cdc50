import type { Size } from "../geometry";

/** The room left round the picture, in screen pixels. */
export const MARGIN = 14;
/** The scale at which the action is followed, where text is 10 pixels high. */
export const READING_SCALE = 0.82;
export const NARROW_STAGE = 560;

/** The scale at which `bounds` just fits the stage. */
export function scaleToFit(bounds: Size, stage: Size): number {
  const scale = Math.min((stage.width - 2 * MARGIN) / bounds.width, (stage.height - 2 * MARGIN) / bounds.height);
  return Math.max(0.01, scale);
}

/** Whether the whole picture at this scale serves better than a part of it at reading scale. */
export function isLegible(scale: number, stage: Size): boolean {
  return scale >= (stage.width < NARROW_STAGE ? 0.75 : 0.55);
}
