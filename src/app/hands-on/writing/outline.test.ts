import { expect, test } from "vitest";
import { Outline } from "./outline";

test("finds the variables of the top level, and no others", () => {
  const { variables } = new Outline(`
    const a = 1, [b, { c, d: e, ...f }] = pair;
    export let g: ReadableStream<Uint8Array>;
    function h(i) { const j = 1; }
    for (const k of []) { let l; }
    const m = (n) => n;`);
  expect(variables).toEqual(["a", "b", "c", "e", "f", "g", "m"]);
});

test("a fresh name is used nowhere in the code, whatever comments and strings say", () => {
  const outline = new Outline(`function f(copy) { return { copy2, x: y.reader }; } // res\n"res"`);
  expect(["copy", "reader", "res"].map((base) => outline.fresh(base))).toEqual(["copy3", "reader", "res"]);
});

test.each([
  ["", "b;\n", 1],
  ["a // no line feed", "a // no line feed\nb;\n", 2],
  ["a;\r\n", "a;\nb;\n", 2],
  ["Try:\n```js\na;\n```\nprose", "Try:\n```js\na;\nb;\n```\nprose", 4],
  ["/*\n```\nx\n```\n*/\n", "/*\n```\nx\n```\n*/\nb;\n", 6],
])("appends to %j", (before, source, line) => {
  expect(new Outline(before).append(["b;"])).toEqual({ source, line });
});

test("comments out from a top-level statement on, and keeps functions", () => {
  const outline = new Outline("f();\nawait g(\n  1,\n); h();\nfunction f() {\n  throw 1;\n}\n");
  expect(outline.commentOutFrom({ source: 0, line: 3 })).toBe(
    "f();\n// await g(\n//   1,\n// ); // h();\nfunction f() {\n  throw 1;\n}\n",
  );
  expect(outline.commentOutFrom({ source: 0, line: 6 })).toBeUndefined();
});
