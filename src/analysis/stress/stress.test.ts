import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { distinctFindings } from ".";
import { parseScenario } from "../../trace/scenario";
import { toReport } from "../findings";
import { markedLine, problemsOf, withoutMarks } from "../findings/test-support/marked";
import { leastOf } from "./shrink";
import { beginStress, stressFindings, stressRows } from "./test-support/stress";

const read = (path) => readFileSync(`e2e/cases/${path}`, "utf8");
const latent = (name) => withoutMarks(read(`latent/${name}.js`));
const LATENT = readdirSync("e2e/cases/latent").flatMap((file) => /^(.*)\.fixed\.js$/.exec(file)?.[1] ?? []);
const FILL = latent("replace-in-each-chunk");

function programsIn(file) {
  const sections = read(`stress/${file}`).matchAll(/^## (.+)\n\nScenarios: (.+)\n\n```js\n([^]*?)^```$/gm);
  return Array.from(sections, ([, title, names, source]) => ({ title, names: names.split(", "), source }));
}

function expectOneAt(findings, line) {
  expect(findings).toHaveLength(1);
  expect([findings[0].line, findings[0].causeLine]).toContain(line);
  expect(findings[0].severity).toBe("warning");
}

describe.each(LATENT)("%s", (name) => {
  test("gets one warning at its effect, which its scenario replays", async () => {
    const findings = await stressFindings(latent(name));
    expectOneAt(findings, markedLine(read(`latent/${name}.js`), "effect"));
    const replayed = await (await beginStress(latent(name))).replay(parseScenario(findings[0].scenario));
    expect(replayed.findings.map((finding) => toReport(finding).message)).toEqual([findings[0].message]);
  });

  test("has a twin that gets none", async () => expect(await stressFindings(latent(`${name}.fixed`))).toEqual([]));
});

test.each(programsIn("faulty.md"))("finds: $title", async ({ names, source }) => {
  expect(await problemsOf(source)).toEqual([]);
  const findings = distinctFindings(await stressRows(withoutMarks(source), names));
  expectOneAt(findings.map(toReport), markedLine(source, "effect"));
});

test.each(programsIn("correct.md"))("accepts: $title", async ({ names, source }) => {
  const rows = await stressRows(source, names);
  expect(rows.map(({ verdict }) => verdict)).toEqual(names.map(() => "survives"));
});

test("shrinks to one cut, and compares the two outputs", async () => {
  const [{ findings }] = await stressRows(FILL, ["tiny-chunks"]);
  expect(toReport(findings[0]).message).toContain(
    "If the body of /hello.html (line 6) is cut after byte 12, inside {{name}}, fill gives {{name}} instead of guest.",
  );
  expect(findings).toMatchObject([
    { scenario: "cut:body=1,at=12", comparison: { shared: "<h1>Hello, ", plain: expect.stringMatching(/^guest/) } },
  ]);
});

test("quotes nothing when previews are off", async () => {
  const [{ message }] = await stressFindings(FILL, { previews: false });
  expect(message).toContain("cut after byte 12, fill gives 45 characters instead of 42");
});

test("heeds an ignore comment", async () => {
  const ignored = FILL.replace("  transform:", "  // streamscope-ignore depends-on-chunks\n  transform:");
  expect(await stressFindings(ignored)).toEqual([]);
});

test("leaves out what the plain run finds already", async () => {
  const source = 'const response = await fetch("/a.txt"); await response.text(); await response.text();';
  expect(await stressFindings(source)).toEqual([]);
});

test("compares by digest where a body is too large to keep", async () => {
  const source = `sim.route("/big", { body: "x".repeat(400_000) + "{{a}}" });
    const fill = new TransformStream({ transform: (text, out) => out.enqueue(text.replace("{{a}}", "12345")) });
    await (await fetch("/big")).body.pipeThrough(new TextDecoderStream()).pipeThrough(fill).pipeTo(new WritableStream());`;
  const { findings } = await (await beginStress(source)).replay(parseScenario("cut:at=400001"));
  expect(findings).toMatchObject([{ kind: "depends-on-chunks", comparison: { plain: "", stressed: "" } }]);
});

test("a scenario that meets a limit is not judged, and nor is any if the plain run does", async () => {
  const retries = `for (;;) try { await (await fetch("/a.txt")).text(); break; } catch { await new Promise((go) => setTimeout(go, 60_000)); }`;
  expect(await stressRows(retries, ["break"])).toMatchObject([
    { verdict: "not judged", remark: expect.stringContaining("limit") },
  ]);
  const endless = "setInterval(() => {}, 3_600_000);";
  expect(await stressRows(endless, ["views"])).toMatchObject([{ verdict: "not judged" }]);
});

test("a deadline that only the number of chunks breaks is not judged", async () => {
  const source = `const response = await fetch("/notes.txt", { signal: AbortSignal.timeout(2000) });
    await response.body.pipeTo(new WritableStream({ write: () => new Promise((go) => setTimeout(go, 100)) }));`;
  expect(await stressRows(source, ["tiny-chunks"])).toMatchObject([{ verdict: "not judged", findings: [] }]);
});

test("says when a scenario has nothing to act on", async () => {
  const rows = await stressRows('await new Response("own").text();');
  expect(new Set(rows.map(({ verdict }) => verdict))).toEqual(new Set(["does not apply"]));
  const stress = await beginStress(FILL);
  expect((await stress.replay(parseScenario("views:body=3"))).remark).toBe("It is for body 3, but the run has 1 body.");
  expect((await stress.replay(parseScenario("cut:body=1,at=900"))).verdict).toBe("does not apply");
});

test("what is only printed is no finding, but is remarked on", async () => {
  const source = `for await (const text of (await fetch("/notes.txt")).body.pipeThrough(new TextDecoderStream())) console.log(text);`;
  const [row] = await stressRows(source, ["tiny-chunks"]);
  expect(row).toMatchObject({ verdict: "survives", remark: expect.stringContaining("prints something else") });
});

test("shrinking finds the items that are needed, and gives up on very many", async () => {
  const all = Array.from({ length: 1000 }, (_, index) => index);
  expect(await leastOf(all, async (some) => some.includes(17) && some.includes(803))).toEqual([17, 803]);
  expect(await leastOf(all, async (some) => some.length > 20)).toBeUndefined();
});
