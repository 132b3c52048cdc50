import { format } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { outputOf } from "../runtime/test-support/run";

/** What a program prints with no preparation at all. */
async function unprepared(source) {
  const lines = [];
  const console = { log: (...values) => void lines.push(format(...values)) };
  await (0, eval)(`(async function (console) {"use strict";${source}\n})`)(console);
  await new Promise((resolve) => setImmediate(resolve));
  return lines;
}

/** Prints a number on each turn of the microtask queue, so that one turn more or fewer shows. */
const METRONOME = `void (async () => { for (let turn = 0; turn < 40; turn++) { await 0; console.log(turn); } })();\n`;

const PROGRAMS = {
  "inferred names": `
    const f = () => {}, C = class {}, p = (function () {}), o = { g: () => {}, h: class {} };
    let later; later = () => {}; let maybe; maybe ??= function () {};
    class K { field = () => {}; static s = function () {} }
    const { d = () => {} } = {}; o.member = () => {};
    console.log([f, C, p, o.g, o.h, later, maybe, new K().field, K.s, d, o.member].map((x) => x.name));`,
  "the text of functions": `
    function f(a, b = g(1)) { for (;;) return g(a); }
    class A { static  async *m(x) { await g(x) } get y() { return new A } }
    console.log(String(f), String(A), String(A.m), String(x => (g(x))), String({ k() {} }.k), f.length);`,
  "this and optional calls": `
    const o = { n: 1, m() { return this?.n; }, none: null };
    console.log(o.m(), (o.m)(), (0, o.m)(), o?.m(), o.m?.(), o["m"](), (o?.m)(), o.none?.x.y(console.log("never")), o.m\`\`);`,
  "the order of evaluation": `
    const say = (x) => (console.log(x), x), o = { get m() { say("get"); return say; }, set p(v) { say("set"); } };
    o.m(say(1), ...[say(2)], say(3),); (say("target"), o).p = say("value"); o[say("key")] ||= say("or");
    const { [say("computed")]: a = say("default"), ...rest } = say({ z: 1 }); console.log(a, rest);`,
  "missing semicolons": `
    let a = 1, b = [2]
    let [c] = b
    const id = x => x
    const d = new Map
    a++
    b
    ++a
    ;[a, c] = [c, a]
    class K { x = id(1)
      y = new Set
      static z }
    function f() { return
      id(2) }
    do a++; while (a < 5) console.log(a, c, d, new K, f())
    if (a) for (const x of b) id(x)
    else throw a`,
  "no spaces after keywords": `
    function f(){let a,b;return[a,b]=[1,2]}async function*g(){yield*[1];yield(2);await(3);throw(4)}
    try{for await(const x of(g()))console.log(x)}catch(e){console.log(e,f(),typeof(f),void(0))}`,
  "new in all its forms": `
    class A { constructor(...a) { this.a = a; this.t = new.target.name } } const o = { A }, get = () => A;
    function Maker() { return A }
    console.log(new A, new o.A, new (get()), new (get())(1), new new Maker()(2), new new Maker, new A(/* none */).a);`,
  "labels, and leaving loops": `
    async function* g() { try { yield 1; yield 2; } finally { console.log("closed"); } }
    a: b: for (const i of [1, 2, 3]) { for await (const x of g()) { if (i === 1) continue a; if (i === 2) break b; } }
    block: { for (const k in { p: 1 }) break block; console.log("never"); }
    for (let [i] = [0], fs = []; i < 2; i++) fs.push(() => i), console.log(fs.map((f) => f()));
    for (const x of [1]) { const x = 2; console.log(x); } while (false); for await (const x of [1]);`,
  "try, catch and finally": `
    function f() { try { throw 1; } catch { return "caught"; } finally { console.log("finally"); } }
    const error = "outer";
    try { console.log(error); null.x } catch ({ name, missing = error }) { console.log(name, missing, f()); }
    try { try { await Promise.reject(2) } finally { console.log("inner") } } catch (e) { var v = e; } console.log(v);
    function* g() { try { yield 1 } catch (e) { yield e } } const it = g(); it.next(); console.log(it.throw(3));`,
  "promise chains": `
    const thenable = { then(resolve) { console.log("then"); resolve(1); } };
    Promise.reject(1).then(console.log).then(null, console.log).finally(console.log).then(() => thenable).then(console.log);
    Promise.reject(2).catch(undefined).catch(async (e) => console.log(e)).then(...[console.log]);
    console.log(await thenable, await Promise.race([thenable, 2]), await (async () => Promise.resolve(3))());`,
  "async generators": `
    async function* inner() { const sent = yield 1; console.log(sent); return 2; }
    async function* outer() { for await (const x of [Promise.resolve(0)]) yield x; return yield* inner(); }
    const it = outer(); for (let i = 0; i < 4; i++) console.log(await it.next(i));
    console.log(await (async () => { for await (const x of outer()) return x; })());`,
  classes: `
    class A { #p = new Map(); static #s = 1; static { console.log(A.#s); } has(o) { return #p in o; } m() { return 1; } }
    class B extends A { f = this.m(); constructor({ x } = {}, ...r) { super(); this.x = x ?? r; } m() { return super.m() + 1; } }
    console.log(new B(), new B().has({}), { __proto__: Object.create({ inherited: 1 }) }.inherited);`,
  "arguments, eval and hoisting": `
    console.log(f(1, 2)); function f(a) { "use strict"; const local = 3; return [arguments.length, eval("local + a")]; }
    const arrow = (x) => ({ x }), nested = (a) => (b) => a + b; console.log(arrow(1), nested(1)(2));
    try { early; let early; } catch (e) { console.log(e.name); } console.log(typeof nowhere);`,
  "comparisons that look like type arguments": `
    const [a, b, c, d, MAX] = [1, 2, 3, 4, 9]; console.log(a < b, c > (d)); console.log(a<b,c>(d)); console.log(a < MAX, c > (d));`,
  "proxies and getters": `
    const spy = new Proxy({}, new Proxy({}, { get: (_, trap) => void console.log(trap) }));
    const kept = spy, { length } = [spy]; ((p) => p)(spy); try { throw spy; } catch (e) {} await spy;
    const tricky = { get message() { console.log("read"); } }; try { throw tricky; } catch {}`,
  "the messages of mistakes": `
    const o = { f: () => ({}) };
    for (const wrong of [() => o.g(1), () => o.f(1).g(), () => new o.f(), () => { const { a } = o.b; }, () => { const [a] = o; },
      async () => { for await (const x of o); }, () => { for (const x of o); }, () => { o.b.c = 1; }]) {
      try { await wrong(); } catch (e) { console.log(e.message); }
    }`,
};

test.each(Object.entries(PROGRAMS))("preparation keeps %s", async (_, program) => {
  const source = METRONOME + program;
  expect(await outputOf(source)).toEqual(await unprepared(source));
});

test("preparation keeps the order of microtasks in random programs", async () => {
  const { block } = fc.letrec((tie) => {
    const around = (...forms) =>
      fc.tuple(fc.constantFrom(...forms), tie("block")).map(([form, inner]) => form.replace("BODY", inner));
    return {
      block: fc.array(tie("statement"), { minLength: 1, maxLength: 3 }).map((all) => all.join("\n")),
      statement: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("say()", "await say()", "await Promise.resolve().then(say)", "if (n % 7 === 6) throw n"),
        around(
          "for await (const x of two()) { BODY }",
          "for await (const x of [1, 2]) { BODY; break }",
          "try { BODY } catch { say() } finally { await say() }",
          "await (async () => { BODY })()",
          "void (async () => { BODY })().catch(say).finally(say)",
          "for await (const x of (async function* () { yield* two(); BODY })()) say()",
        ),
      ),
    };
  });
  const start = `let n = 0; const say = () => console.log("say", n++); async function* two() { yield 1; yield 2; }\n`;
  const property = fc.asyncProperty(block, async (body) => {
    const source = `${METRONOME}${start}try { ${body} } catch { say() }`;
    expect(await outputOf(source)).toEqual(await unprepared(source));
  });
  await fc.assert(property, { seed: 2, numRuns: 60 });
});

test.each(["name", "message"])("recording an error does not run a getter of its %s", async (key) => {
  const error = `Object.defineProperty(new Error(), "${key}", { get: () => console.log("ran") })`;
  expect(await outputOf(`await new ReadableStream().cancel(${error});`)).toEqual([]);
});
