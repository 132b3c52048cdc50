import { expect, test } from "vitest";
import { colouredLines } from "./syntax";

const marked = (source) =>
  colouredLines(source).map((line) => line.map(({ text, kind }) => (kind ? `${kind}‹${text}›` : text)).join(""));

test("colours keywords, but not properties with the same name", () => {
  expect(marked("await a.catch(null, 1) // why")).toEqual([
    "keyword‹await› a.function‹catch›(number‹null›, number‹1›) comment‹// why›",
  ]);
});

test("a token that spans lines is coloured on each", () => {
  expect(marked("`a\r\n\nb${c}`")).toEqual(["string‹`a›", "", "string‹b${›cstring‹}`›"]);
});

test.each(['let a: Array<string> = ["open', "/* open\n<b>", "😀 \u0000 #", "x".repeat(300_000)])(
  "loses nothing of odd input (%#)",
  (source) => {
    const lines = colouredLines(source).map((line) => line.map(({ text }) => text).join(""));
    expect(lines.join("\n")).toBe(source);
  },
);
