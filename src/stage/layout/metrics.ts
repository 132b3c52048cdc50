/** Sizes that the layout and the drawing must agree on, in pixels at a scale of 1. */

export const CHUNK = { height: 20, spacing: 3 } as const;

/** `port` is how far down the edges meet the node. For a stream, that is the middle of its queue. */
export const STREAM = { width: 162, maxWidth: 250, height: 104, port: 40, padding: 9, trackHeight: 26 } as const;

/** A folded transform: a header above its two narrow sides, with a seat between them for the chunk at work. */
export const FOLDED = { sideWidth: 84, sideHeight: 104, header: 40, padding: 5, seat: 26 } as const;

export const FRAME = { header: 46, padding: 5, inset: 12, emptyHeight: 24 } as const;

export const ACTOR = { minWidth: 84, maxWidth: 210, padding: 12, line: 16, margin: 9, pageBar: 12 } as const;

/** A tee or a pipe: a small shape with a caption below. */
export const JOINT = { radius: 17, pipeWidth: 40, pipeHeight: 26, maxCaption: 150 } as const;

export const CACHE = { width: 130, maxWidth: 210, padding: 12, icon: 18, maxRows: 4 } as const;

export const BADGE = { height: 18, locked: 54, disturbed: 72, bodyUsed: 72 } as const;
