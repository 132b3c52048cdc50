export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Point, Size {}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

export function mixPoints(from: Point, to: Point, share: number): Point {
  return { x: mix(from.x, to.x, share), y: mix(from.y, to.y, share) };
}

export function mixBoxes(from: Box, to: Box, share: number): Box {
  return {
    ...mixPoints(from, to, share),
    width: mix(from.width, to.width, share),
    height: mix(from.height, to.height, share),
  };
}

export function shifted<T extends Point>(shape: T, by: Point): T {
  return { ...shape, x: shape.x + by.x, y: shape.y + by.y };
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function grown({ x, y, width, height }: Box, by: number): Box {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function overlaps(one: Box, other: Box): boolean {
  const across = one.x < other.x + other.width && other.x < one.x + one.width;
  return across && one.y < other.y + other.height && other.y < one.y + one.height;
}

export function boundsOf(shapes: readonly (Point & Partial<Size>)[]): Box {
  if (shapes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of shapes) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

export function lengthOf(line: readonly Point[]): number {
  let length = 0;
  for (let i = 1; i < line.length; i++) length += distance(line[i - 1], line[i]);
  return length;
}

/** The point that lies `share` (0 to 1) of the way along a line. */
export function pointAlong(line: readonly Point[], share: number): Point {
  let left = lengthOf(line) * share;
  for (let i = 1; i < line.length; i++) {
    const length = distance(line[i - 1], line[i]);
    if (left < length) return mixPoints(line[i - 1], line[i], left / length);
    left -= length;
  }
  return line[line.length - 1];
}

const CURVE_SEGMENTS = 16;

/** A cubic Bézier curve as a line of points, so that what is drawn and what chunks follow are one and the same. */
function curve(start: Point, first: Point, second: Point, end: Point): Point[] {
  return Array.from({ length: CURVE_SEGMENTS + 1 }, (_, i) => {
    const t = i / CURVE_SEGMENTS;
    const middle = mixPoints(first, second, t);
    return mixPoints(
      mixPoints(mixPoints(start, first, t), middle, t),
      mixPoints(middle, mixPoints(second, end, t), t),
      t,
    );
  });
}

/** An S-curve that leaves and arrives level. */
export function bend(from: Point, to: Point): Point[] {
  if (Math.abs(from.y - to.y) < 0.5) return [from, to];
  const x = (from.x + to.x) / 2;
  return curve(from, { x, y: from.y }, { x, y: to.y }, to);
}

/** An S-curve that leaves and arrives straight down. */
export function bendDown(from: Point, to: Point): Point[] {
  const flipped = ({ x, y }: Point): Point => ({ x: y, y: x });
  return bend(flipped(from), flipped(to)).map(flipped);
}

export function withRoundCorners(line: readonly Point[], radius: number): Point[] {
  return line.flatMap((corner, i) => {
    if (i === 0 || i === line.length - 1) return [corner];
    const toward = (end: Point): Point => mixPoints(corner, end, Math.min(0.5, radius / (distance(corner, end) || 1)));
    const [start, end] = [toward(line[i - 1]), toward(line[i + 1])];
    return curve(start, mixPoints(start, corner, 0.55), mixPoints(end, corner, 0.55), end);
  });
}
