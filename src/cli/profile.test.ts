import { expect, test } from "vitest";
import { casesIn } from "../model/flow/test-support/shapes";
import { runInTest } from "../runtime/test-support/run";
import { profileJson, profileText } from "./profile";

const slowStage = () => runInTest(casesIn("pipelines").find(({ title }) => title === "slow-stage.js").source);

test("the table marks the stage that sets the pace, and says which clock it was measured on", async () => {
  const lines = profileText(await slowStage()).split("\n");
  expect(lines[1]).toMatch(/^ {2}stage +line +in → out +size +first chunk +peak queue +working +held back +waiting$/);
  expect(lines.filter((line) => line.startsWith("*"))).toEqual([
    expect.stringMatching(/geocode +7 +200 → 200 +26 ms +4 +99% +0% +<1%$/),
  ]);
  expect(lines).toContain("geocode sets the pace: it works 99% of the time, at 40 chunks a second.");
  expect(lines.at(-2)).toMatch(/virtual clock, on which computing takes no time/);
});

test("the JSON names the bottleneck, and gives each stage's name, line and shares", async () => {
  const [{ bottleneck, stages }] = profileJson(await slowStage()).pipelines;
  expect(bottleneck).toBe("geocode");
  expect(stages.map(({ name, line }) => `${name} ${line}`)).toEqual([
    "rows 5",
    "parse 6",
    "geocode 7",
    "format 8",
    "file 10",
  ]);
  for (const { working, heldBack, waiting } of stages) expect(working + heldBack + waiting).toBeCloseTo(1, 4);
});

test("a run in which nothing takes time has no bottleneck, and one in which nothing moves has no table", async () => {
  expect(profileJson(await runInTest(`await new Response("a").text();`)).pipelines).toMatchObject([
    { bottleneck: null },
  ]);
  const idle = await runInTest(`new Request("/a");`);
  expect(profileJson(idle)).toEqual({ pipelines: [] });
  expect(profileText(idle)).toBe("No chunk moved, so there is nothing to profile.\n");
});

test("a program's own text cannot add a line to the table or steer the terminal", async () => {
  const text = profileText(await runInTest(`await (await caches.open("a\\n\\u001b[2J")).add("/a.txt");`));
  expect(text).toContain("a\\n\\u001b[2J");
});
