import { grown, type Box, type Size } from "../../stage/geometry";

const GAP = 14;
const SEARCH_STEP = 20;
/** Covering a square pixel of a node is as bad as being this many pixels further off. */
const COVER_COST = 0.2;

/** The area of the nodes that a box hides. */
export function covered(box: Box, nodes: Box[]): number {
  const shared = (start: "x" | "y", side: "width" | "height", node: Box): number =>
    Math.max(0, Math.min(box[start] + box[side], node[start] + node[side]) - Math.max(box[start], node[start]));
  return nodes.reduce((area, node) => area + shared("x", "width", node) * shared("y", "height", node), 0);
}

/** Where in `area` to put a card: as near to `anchor` as it can be while it hides as little as it can. */
export function place(card: Size, anchor: Box, nodes: Box[], area: Box): Box {
  const spaced = [anchor, ...nodes].map((node) => grown(node, GAP - 1));
  const stops = (start: "x" | "y", side: "width" | "height"): number[] => {
    const [first, last] = [area[start], Math.max(area[start], area[start] + area[side] - card[side])];
    const beside = [anchor[start] + anchor[side] + GAP, anchor[start], anchor[start] - card[side] - GAP];
    const grid = Array.from({ length: Math.ceil((last - first) / SEARCH_STEP) }, (_, i) => first + i * SEARCH_STEP);
    return [...beside.filter((stop) => stop >= first && stop <= last), last, ...grid];
  };
  const wanted = { x: anchor.x + anchor.width + GAP, y: anchor.y };
  let best = { box: { ...card, ...wanted }, cost: Infinity };
  const rows = stops("y", "height");
  for (const x of stops("x", "width")) {
    for (const y of rows) {
      const box = { x, y, width: card.width, height: card.height };
      // Other things being equal, it goes to the right, level with the node.
      const cost =
        COVER_COST * covered(box, spaced) + distance(box, anchor) + Math.hypot(x - wanted.x, y - wanted.y) / 10;
      if (cost < best.cost) best = { box, cost };
    }
  }
  return best.box;
}

function distance(a: Box, b: Box): number {
  const apart = (start: "x" | "y", side: "width" | "height"): number =>
    Math.max(0, a[start] - b[start] - b[side], b[start] - a[start] - a[side]);
  return Math.hypot(apart("x", "width"), apart("y", "height"));
}
