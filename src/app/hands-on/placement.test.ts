import { expect, test } from "vitest";
import { covered, place } from "./placement";

const area = { x: 0, y: 0, width: 1000, height: 500 };
const card = { width: 200, height: 250 };
const box = (x, y) => ({ x, y, width: 150, height: 100 });

test("goes to the right of the node, level with it", () => {
  expect(place(card, box(300, 100), [], area)).toMatchObject({ x: 464, y: 100 });
});

test("stays in the area, and off the other nodes", () => {
  const nodes = [box(450, 100), box(640, 100), box(830, 100)];
  const placed = place(card, nodes[2], nodes, area);
  expect(covered(placed, nodes)).toBe(0);
  expect(covered(placed, [area])).toBe(card.width * card.height);
});
