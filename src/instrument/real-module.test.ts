import { runInNewContext } from "node:vm";
import { transform } from "sucrase";
import { expect, test } from "vitest";
import { Announcements } from "../engine/recording/announcements";
import { HOOKS } from "../trace/places";
import { instrumentModule } from "./real-module";

const instrument = (source, more = {}) => instrumentModule({ source, file: "/a.js", id: 2, ...more });

function run(text, names = []) {
  const observer = { siteOfPlace: () => 0, noteThrow() {} };
  const recorder = { name: (_, name) => names.push(name), awaited() {}, caught() {} };
  const hooks = Object.assign(new Announcements(observer, recorder), {
    receiver: (value) => value,
    facts: new Proxy({}, { get: () => (value) => value }),
  });
  return JSON.stringify(runInNewContext(text, { [HOOKS]: hooks }));
}

test.each([
  "const a = Math.max(1, 2)\nconst { b } = { b: a }\nString(b)",
  "let a, b\n;[a, b] = [1, 2]\nconst all = []\nfor (const [x] of [[a], [b]]) all.push(x)\nall",
  "function f() { 'use strict'; return this }\nfunction g() { return typeof this }\n[f(), g()]",
  "function f() { 'use strict'\nreturn this }\nString(f())",
  "const f = () => {}, o = { g: function () {}, h: new Map }\nclass A { x = new Set\ny = () => 1 }\n[f.name, o.g.name, new A().y.name]",
  "let n = 0\ndo n = Math.abs(n) + 1\nwhile (n < 3)\nif (n) n = Number(n)\nelse n = 0\nn",
  "const out = []\nrows: for (const a of [1, 2]) for (const b of [1, 2]) { out.push(a); continue rows }\nout",
  "let seen\ntry { throw Error('x') } catch ({ message }) { seen = message }\n[seen, null?.a(1), eval('seen')]",
  "const o = { n: 1, text(...all) { return [this.n, all.length] } }, p = { o };\n[o.text(), p.o.text(), p.q?.r.text(), p.q?.text()]",
  "const reply = {}; let said; try { reply.json() } catch (error) { said = error.message }; said",
])("leaves the meaning and the lines of %j", (source) => {
  const { text } = instrument(source);
  expect(text).toContain(HOOKS);
  expect(text.split("\n")).toHaveLength(source.split("\n").length);
  expect(run(text)).toBe(run(source));
});

test("names variables and parameters", () => {
  const names = [];
  run(instrument("const copy = new Map(); ((given) => {})(copy);").text, names);
  expect(names).toEqual(["copy", "given"]);
});

test("leaves alone JavaScript that is not strict, and reports TypeScript that is broken", () => {
  const sloppy = "with (Math) max(010, 1)";
  expect(instrument(sloppy)).toMatchObject({ text: sloppy });
  expect(instrument("\nconst = 1", { file: "/a.ts", typeScript: true }).error.message).toContain("/a.ts:2");
});

test("keeps a JavaScript import that nothing uses", () => {
  const { text } = instrument('import unused from "a"; // Map<string>(\nnew Map();');
  expect(text).toContain('import unused from "a"');
  expect(text).toContain(HOOKS);
});

test("still runs a module that TypeScript imports and does not use, but not one that is imported as a type", () => {
  const source = `import { unused } from "a"\nimport {\n  T,\n} from 'b';\nimport type { U } from "c";\nlet x: T | U = \`from "d"\`;`;
  const { text } = instrument(source, { typeScript: true, keepImports: true });
  expect([...text.matchAll(/import\s*["'](\w)/g)].map(([, name]) => name)).toEqual(["a", "b"]);
  expect(text).not.toMatch(/unused|"c"/);
});

test("follows a compiler's source map back to the file's lines", () => {
  const options = { transforms: [], filePath: "a.js", sourceMapOptions: { compiledFilename: "a.js" } };
  const { code, sourceMap } = transform("first();\n  second();", options);
  const moved = { ...sourceMap, mappings: `;;${sourceMap.mappings}` };
  const { map } = instrument(`\n\n${code}`, { sourceMap: moved, hasUnmappedStacks: true });
  expect(map.places.slice(1)).toMatchObject([
    { line: 1, column: 0 },
    { line: 2, column: 2 },
  ]);
  expect(map.lines.slice(2)).toEqual([1, 2]);
});
