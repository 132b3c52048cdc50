import { expect, test } from "vitest";
import { ordinal } from "./titles";

test("ordinals are those of English", () => {
  const ranks = [1, 2, 3, 4, 10, 11, 12, 13, 21, 22, 103, 111, 1002];
  expect(ranks.map(ordinal).join(" ")).toBe("1st 2nd 3rd 4th 10th 11th 12th 13th 21st 22nd 103rd 111th 1,002nd");
});
