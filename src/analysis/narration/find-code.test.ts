import { expect, test } from "vitest";
import { findCode } from "./find-code";

test.each([
  ["`out` released `destination` on line 10.", ["out", "destination", "line"]],
  ["Call `res.clone().json()` first, and use one copy there.", ["res", "copy"]],
  ["`text()` cannot have the body of `copy`, and a streamed body is used once.", ["body", "copy", "a"]],
  ["`body` is locked, and so are `ts.readable` and the 2nd `größe`'s reader.", ["body", "ts", "größe", "s"]],
  ['The body is the text "res.text()", from main.js.', ["res"]],
])("%s", (marked, variables) => {
  expect(findCode(marked.replaceAll("`", ""), new Set(variables)).join("`")).toBe(marked);
});
