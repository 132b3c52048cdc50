import { shifted, type Box, type Point, type Size } from "../geometry";

const SPACING = { x: 36, y: 24 };

export interface Piece extends Size {
  /** The parts of its rectangle that it really fills. */
  solids: Box[];
}

/**
 * Places each piece in turn as high as it will go, and then as far left, within `maxWidth`. A lone node may go in an
 * empty lower corner of a pipeline's rectangle, but pipelines keep clear of each other, to be told apart.
 */
export function pack(pieces: readonly Piece[], maxWidth: number): Box[] {
  const rectangles: Box[] = [];
  const solids: Box[] = [];
  const lefts = new Set([0]);
  for (const piece of pieces) {
    const { width, height } = piece;
    const obstacles = piece.solids.length === 1 ? solids : rectangles;
    let best: Point = { x: 0, y: Infinity };
    for (const x of lefts) {
      if (x > 0 && x + width > maxWidth) continue;
      let y = 0;
      for (const box of obstacles) {
        const sharesColumn = x < box.x + box.width + SPACING.x && box.x < x + width + SPACING.x;
        if (sharesColumn) y = Math.max(y, box.y + box.height + SPACING.y);
      }
      if (y < best.y || (y === best.y && x < best.x)) best = { x, y };
    }
    rectangles.push({ ...best, width, height });
    solids.push(...piece.solids.map((box) => shifted(box, best)));
    lefts.add(Math.ceil(best.x + width + SPACING.x));
  }
  return rectangles;
}
