import { expect, test } from "vitest";
import { formatScenario, parseScenario, SCENARIO_NAMES, ScenarioError, STRESS_SCENARIOS } from "./scenario";

test.each([
  ...STRESS_SCENARIOS,
  "cut:body=2,at=12+27,join=40,hurry=50",
  "random-cuts:body=1,seed=0",
  "break:body=3,after=0",
  "slow-reader:pause=20",
])("%s is written back as it was read", (text) => expect(formatScenario(parseScenario(text))).toBe(text));

test("settings may come in any order, with spaces round them", () => {
  expect(parseScenario(" cut:at=3+1, body=2 ")).toEqual({ name: "cut", body: 2, at: [3, 1] });
});

test.each([
  ["tiny", `no scenario "tiny". The scenarios are ${SCENARIO_NAMES.join(", ")}.`],
  ["", 'no scenario ""'],
  ["constructor", 'no scenario "constructor"'],
  ["x".repeat(1000), `"${"x".repeat(40)}…"`],
  ["cut", "needs a place to cut"],
  ["cut:body=1", "needs a place to cut"],
  ["cut:", 'no setting ""'],
  ["leave:body=1", 'leave has no setting "body". It takes after.'],
  ["cut:at=1,at=2", "gives at twice"],
  ["cut:at=0", 'at must be a whole number from 1 to 999999999, not "0"'],
  ["cut:at=1+", 'not ""'],
  ["break:after=-1", 'not "-1"'],
  ["break:after", 'not ""'],
  ["views:body=1e3", 'not "1e3"'],
])("refuses %j", (text, words) => {
  expect(() => parseScenario(text)).toThrow(ScenarioError);
  expect(() => parseScenario(text)).toThrow(words);
});
