import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findingsWithFiles } from "../../record/findings";
import { runInTest } from "../../runtime/test-support/run";
import { samplesIn } from "../../runtime/test-support/samples";
import { siteAsWritten, withAddedLines } from "../../trace/added-lines";
import { completeSnippet } from ".";

const NOTHING = { added: [], standIns: [], notes: [] };
const runs = (usual) => ({ seed: 20261223, numRuns: Number(process.env.RUNS ?? usual) });

/** Each part defines one name that a program may use. A snippet is a program with some of its parts left out. */
const PARTS = {
  address: ['const address = "/notes.txt";', 'const address = new Request("/a.json");'],
  source: ['const source = new Blob(["a", "b"]).stream();', 'const source = (await fetch("/a.csv")).body;'],
  middle: ["const middle = new TransformStream();", 'const middle = new CompressionStream("gzip");'],
  target: ["const target = new WritableStream({ write: (chunk) => console.log(chunk.length) });"],
  store: ['const store = await caches.open("a");'],
  label: ['const label = document.querySelector("p");'],
  show: ["const show = (value) => console.log(value);", "function show(value) { console.log(typeof value); }"],
};

const WORK = [
  [["address", "show"], "show(await (await fetch(address)).text());"],
  [["source", "show"], "for await (const chunk of source) show(chunk);"],
  [["source", "target"], "await source.pipeTo(target);"],
  [["source", "middle", "target"], "await source.pipeThrough(middle).pipeTo(target);"],
  [["source", "label"], "label.textContent = (await source.getReader().read()).done;"],
  [["address", "store"], "await store.put(address, (await fetch(address)).clone());"],
  [["source", "show"], "const reply = new Response(source);\nawait reply.text();\nshow(await reply.text());"],
];

/** Ways to run the work, each with the line that starts it. */
const FORMS = [
  (work) => [work, ""],
  (work) => [`async function main() {\n${work}\n}`, "await main();"],
  (work) => [`class Job {\nasync run() {\n${work}\n}\n}`, "await new Job().run();"],
  (work) => [`const go = document.querySelector("a");\ngo.onclick = async () => {\n${work}\n};`, "go.click();"],
];

const EXTRAS = ["", "// A comment", "function unused(a) { return elsewhere(a); }", "let spare;", 'console.log("a");'];

const program = fc
  .record({
    work: fc.constantFrom(...WORK),
    form: fc.constantFrom(...FORMS),
    variant: fc.nat(1),
    extra: fc.constantFrom(...EXTRAS),
    lineEnd: fc.constantFrom("\n", "\r\n"),
  })
  .map(({ work: [names, work], form, variant, extra, lineEnd }) => {
    const [body, start] = form(work);
    const parts = names.map((name) => PARTS[name][variant] ?? PARTS[name][0]);
    /** `isKept` has an entry for the starting line, and then one for each part. */
    return (isKept) =>
      [...parts.filter((_, index) => isKept[index + 1]), extra, body, isKept[0] ? start : ""]
        .join("\n")
        .replaceAll("\n", lineEnd);
  });

const wholeProgram = program.map((write) => write([true, true, true, true]));
const snippet = fc
  .tuple(program, fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }))
  .map(([write, kept]) => write(kept));

test("a program that needs nothing gets nothing", () => {
  fc.assert(
    fc.property(wholeProgram, (source) => void expect(completeSnippet(source)).toEqual(NOTHING)),
    runs(300),
  );
});

test("no lesson, exercise or test case gets anything", () => {
  const files = ["../../lessons/", "../../../e2e/cases/"].flatMap((folder) => {
    const root = new URL(folder, import.meta.url);
    const names = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".js"));
    return names.map((name) => ({ title: name, source: readFileSync(new URL(name, root), "utf8") }));
  });
  const programs = [...files, ...samplesIn("everyday.md")];
  expect(programs.length).toBeGreaterThan(200);
  expect(programs.filter(({ source }) => completeSnippet(source).added.length > 0).map(({ title }) => title)).toEqual(
    [],
  );
});

test("Keep gives the same trace, and a program that then needs nothing", async () => {
  const pasted = samplesIn("pasted.md").map(({ source }) => [source]);
  let completed = 0;
  const property = fc.asyncProperty(snippet, async (source) => {
    const { added } = completeSnippet(source);
    const keptSource = withAddedLines(source, added);
    const [shown, kept] = [await runInTest(source, { added }), await runInTest(keptSource)];
    completed += Math.sign(added.length);

    expect(shown.end.message ?? "").not.toMatch(/not defined/);
    for (const table of ["events", "chunks", "previews", "nodes", "details"]) expect(shown[table]).toEqual(kept[table]);
    expect(shown.end.kind).toBe(kept.end.kind);
    expect(shown.sites).toEqual(kept.sites.map((site) => siteAsWritten(site, added)));
    expect(completeSnippet(keptSource)).toEqual(NOTHING);

    const lines = source.split("\n").length;
    for (const { line, causeLine = line } of findingsWithFiles(shown)) {
      expect([line, causeLine].every((blamed) => blamed >= 1 && blamed <= lines)).toBe(true);
    }
  });
  await fc.assert(property, { ...runs(70), examples: pasted });
  expect(completed).toBeGreaterThan(40);
});
