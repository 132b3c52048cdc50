import { expect, it } from "vitest";
import { fitText, printable, textWidth } from "./text";

it("cuts long text to its room, between characters", () => {
  expect(fitText("copy", "title", 100)).toBe("copy");
  const cut = fitText("😀".repeat(1000), "title", 100);
  expect(cut).toMatch(/^(😀)+…$/u);
  expect(textWidth(cut, "title")).toBeLessThanOrEqual(100);
});

it("replaces what XML cannot hold, and nothing else", () => {
  expect(printable("a\0b\ud800\n<i>😀")).toBe("a\ufffdb\ufffd <i>😀");
});
