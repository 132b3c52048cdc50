import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { PROBE } from "../../instrument/rewriter";
import { instrumentModule } from "./instrument";
import { LiveHooks } from "./live-hooks";

function run(text, names = []) {
  const observer = { siteOfPlace: () => 0, noteThrow() {} };
  const recorder = { name: (_, name) => names.push(name), awaited() {} };
  return JSON.stringify(runInNewContext(text, { [PROBE]: new LiveHooks(observer, recorder) }));
}

test.each([
  "const a = Math.max(1, 2)\nconst { b } = { b: a }\nString(b)",
  "let a, b\n;[a, b] = [1, 2]\nconst all = []\nfor (const [x] of [[a], [b]]) all.push(x)\nall",
  "function f() { 'use strict'; return this }\nfunction g() { return typeof this }\n[f(), g()]",
  "const f = () => {}, o = { g: function () {}, h: new Map }\nclass A { x = new Set\ny = () => 1 }\n[f.name, o.g.name, new A().y.name]",
  "let n = 0\ndo n = Math.abs(n) + 1\nwhile (n < 3)\nif (n) n = Number(n)\nelse n = 0\nn",
  "const out = []\nrows: for (const a of [1, 2]) for (const b of [1, 2]) { out.push(a); continue rows }\nout",
  "let seen\ntry { throw Error('x') } catch ({ message }) { seen = message }\n[seen, null?.a(1), eval('seen')]",
])("leaves the meaning and the lines of %j", (source) => {
  const { text } = instrumentModule(source, "/a.cjs", 2);
  expect(text).toContain(PROBE);
  expect(text.split("\n")).toHaveLength(source.split("\n").length);
  expect(run(text)).toBe(run(source));
});

test("names variables and parameters", () => {
  const names = [];
  run(instrumentModule("const copy = new Map(); ((given) => {})(copy);", "/a.js", 2).text, names);
  expect(names).toEqual(["copy", "given"]);
});

test("leaves alone JavaScript that is not strict, and reports TypeScript that is broken", () => {
  const sloppy = "with (Math) max(010, 1)";
  expect(instrumentModule(sloppy, "/a.js", 2)).toMatchObject({ text: sloppy });
  expect(instrumentModule("\nconst = 1", "/a.ts", 2).error.message).toContain("/a.ts:2");
});

test("keeps a JavaScript import that nothing uses", () => {
  const { text } = instrumentModule('import unused from "a"; // Map<string>(\nnew Map();', "/a.mjs", 1);
  expect(text).toContain('import unused from "a"');
  expect(text).toContain(PROBE);
});
