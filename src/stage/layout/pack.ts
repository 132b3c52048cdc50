import type { Box, Point, Size } from "../geometry";

const SPACING = { x: 36, y: 18 };

/** Places each rectangle in turn as high as it will go, and then as far left, within `maxWidth`. */
export function pack(sizes: readonly Size[], maxWidth: number): Point[] {
  const placed: Box[] = [];
  const lefts = new Set([0]);
  for (const { width, height } of sizes) {
    let best = { x: 0, y: Infinity };
    for (const x of lefts) {
      if (x > 0 && x + width > maxWidth) continue;
      let y = 0;
      for (const box of placed) {
        const sharesColumn = x < box.x + box.width + SPACING.x && box.x < x + width + SPACING.x;
        if (sharesColumn) y = Math.max(y, box.y + box.height + SPACING.y);
      }
      if (y < best.y || (y === best.y && x < best.x)) best = { x, y };
    }
    placed.push({ ...best, width, height });
    lefts.add(Math.ceil(best.x + width + SPACING.x));
  }
  return placed;
}
