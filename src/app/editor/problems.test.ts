import { expect, test } from "vitest";
import { analyseSource } from "../../analysis/test-support/analyse-source";
import { problemsOf } from "./problems";

test("marks a finding, each line that repeats it, and its cause", async () => {
  const again = "await res.text().catch(() => {});";
  const analysis = await analyseSource(['const res = new Response("x");', again, again, again].join("\n"));
  const { underlines, ending } = problemsOf(analysis, 0);
  expect(underlines.map(({ site, severity }) => `${site.line} ${severity}`).sort()).toEqual([
    "2 note",
    "3 error",
    "4 error",
  ]);
  expect(ending).toBeUndefined();
  expect(problemsOf(analysis, 1).underlines).toEqual([]);
});

test("writes out what ended a run, at its line", async () => {
  const { ending } = problemsOf(await analyseSource("1;\nconst = 2;"), 0);
  expect(ending).toMatchObject({ site: { line: 2 }, severity: "error" });
});
