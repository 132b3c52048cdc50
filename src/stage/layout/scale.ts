import type { Size } from "../geometry";

/** The room left round the picture, in screen pixels. */
export const MARGIN = 14;
/** Detail's smallest text is 12 pixels high. It is never shown at less than 11. */
export const SMALLEST_DETAIL_SCALE = 0.92;

/** The range of scales at which a picture is shown, unless the user zooms. */
export interface Scales {
  smallest: number;
  largest: number;
}

export const DETAIL_SCALES: Scales = { smallest: SMALLEST_DETAIL_SCALE, largest: 1.4 };
/** Flow's smallest text is 11 pixels high already. */
export const FLOW_SCALES: Scales = { smallest: 1, largest: 1.2 };

const NARROW_STAGE = 560;

export function isNarrow(stage: Size): boolean {
  return stage.width < NARROW_STAGE;
}

export function roomIn({ width, height }: Size): Size {
  return { width: width - 2 * MARGIN, height: height - 2 * MARGIN };
}

/** The scale at which `bounds` just fits the stage. */
export function scaleToFit(bounds: Size, stage: Size): number {
  const room = roomIn(stage);
  return Math.max(0.01, Math.min(room.width / bounds.width, room.height / bounds.height));
}
