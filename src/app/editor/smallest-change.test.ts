import fc from "fast-check";
import { expect, test } from "vitest";
import { smallestChange } from "./smallest-change";

test("an added line is only an insertion", () => {
  expect(smallestChange("a;\n", "a;\nb;\n")).toEqual({ from: 3, to: 3, insert: "b;\n" });
});

test("the change always gives the new text", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "\n", "😀") });
  fc.assert(
    fc.property(text, text, (old, next) => {
      const { from, to, insert } = smallestChange(old, next);
      expect(from).toBeLessThanOrEqual(to);
      expect(old.slice(0, from) + insert + old.slice(to)).toBe(next);
    }),
    { seed: 1 },
  );
});
