import { parse } from "yaml";
import { describe, expect, test } from "vitest";
import { analyse } from "../analysis/analyse";
import { stressFindings, stressRows } from "../analysis/stress/test-support/stress";
import { unmet } from "../app/course/judge/claims";
import { judgeGoals } from "../app/course/judge/goals";
import { pinNotes } from "../app/course/judge/pin-notes";
import { runInTest } from "../runtime/test-support/run";
import { LESSONS } from ".";

const ATTEMPTS = import.meta.glob("./*/*/attempts.yaml", { query: "?raw", import: "default", eager: true });

const run = async (source, rules, scenario) => analyse(await runInTest(source, { rules, scenario }));

function edited(program, edits) {
  return Object.entries(edits).reduce((source, [from, to]) => {
    expect(source, "the text to replace").toContain(from);
    return source.replaceAll(from, () => to);
  }, program);
}

describe.each(LESSONS)("$id", (lesson) => {
  const { id, program, rules, scenario, prediction, exercise, solution, notes, standard } = lesson;

  test("each note has its moment, in order", async () => {
    const pinned = pinNotes(notes, await run(program, rules, scenario));
    expect(notes).not.toEqual([]);
    expect(pinned.map(({ text }) => text)).toEqual(notes.map(({ text }) => text));
    const positions = pinned.map(({ position }) => position);
    expect(positions).toEqual([...new Set(positions)].sort((a, b) => a - b));
  });

  if (prediction) {
    test("the trace bears out the answer, and no other option", async () => {
      const shown = await run(program, rules, scenario);
      expect(shown.trace.end).toMatchObject({ kind: "finished" });
      const answer = prediction.options.find((option) => option.id === prediction.answer);
      expect(unmet(answer.if, shown)).toEqual([]);
      expect(prediction.options.filter((option) => unmet(option.if, shown).length === 0)).toEqual([answer]);
    });
  }

  if (rules.length > 0 || scenario) {
    test("what it says of the plain run is true there, and only there", async () => {
      expect(unmet(standard, await run(program, []))).toEqual([]);
      expect(unmet(standard, await run(program, rules, scenario))).not.toEqual([]);
    });
  }

  if (exercise) {
    const attempts = parse(Object.entries(ATTEMPTS).find(([path]) => path.endsWith(`-${id}/attempts.yaml`))[1]);
    const goalsMissed = async (source) => {
      const shown = await run(source, rules);
      expect(shown.trace.end.message ?? "").not.toMatch(/SyntaxError|ReferenceError/);
      const met = await judgeGoals(
        exercise.goals,
        source,
        shown,
        (retest) => run(retest, rules),
        (retest, names) => stressRows(retest, names, { rules }),
      );
      return exercise.goals.filter((_, index) => !met[index]).map(({ text }) => text);
    };

    test("fails as given", async () => expect(await goalsMissed(program)).not.toEqual([]));
    test("passes with its solution", async () => expect(await goalsMissed(solution)).toEqual([]));
    test("its solution gets no warning", async () => {
      expect(unmet({ noFinding: ["error", "warning"] }, await run(solution, rules))).toEqual([]);
    });
    test("its solution survives stress", async () => expect(await stressFindings(solution, { rules })).toEqual([]));

    test("an empty program meets no goal", async () => {
      expect(await goalsMissed("")).toHaveLength(exercise.goals.length);
    });

    test("printing the right lines fails, alone or beside the solution's work", async () => {
      const { console: lines } = await run(solution, rules);
      const prints = lines.map(({ text }) => `console.log(${JSON.stringify(text)});`).join("\n");
      expect(await goalsMissed(prints)).not.toEqual([]);
      if (exercise.goals.some((goal) => goal.if?.prints || goal.if?.output))
        expect(await goalsMissed(`${prints}\n${solution.replaceAll("console.log", "Array.of")}`)).not.toEqual([]);
    });

    test.each(Object.entries(attempts.pass))("passes if it %s", async (_, edits) => {
      expect(await goalsMissed(edited(program, edits))).toEqual([]);
    });

    test.each(Object.entries(attempts.fail))("fails if it %s", async (_, edits) => {
      expect(await goalsMissed(edited(program, edits))).not.toEqual([]);
    });
  }
});
