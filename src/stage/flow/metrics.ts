/** Sizes that Flow's layout and drawing must agree on, in pixels. */

/** A card has four lines of text. Alone in its row on a narrow stage, it is wide and has two. */
export const CARD = {
  minWidth: 140,
  maxWidth: 230,
  height: 84,
  padding: 11,
  wideWidth: 290,
  wideHeight: 54,
} as const;

/** How far badges, a stack's other cards and its count reach beyond a card. */
export const TRIM = { top: 10, right: 8, bottom: 10 } as const;

export const TEE_RADIUS = 17;

/** An open card is a panel round the Detail of its nodes. */
export const PANEL = { header: 36, padding: 12 } as const;

export const NOTE = { line: 20, gap: 12, maxWidth: 760 } as const;
