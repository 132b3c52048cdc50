import { describe, expect, test } from "vitest";
import { casesIn, programsIn } from "./test-support/cases";
import { markedLine, problemsOf, withoutMarks } from "./test-support/marked";

const MOST_WORDS_IN_A_SENTENCE = 26;

describe.each(["silent", "reported"].flatMap(casesIn))("the mistake $name", ({ source, twin }) => {
  test("gets one finding, at its cause, in short sentences", async () => {
    const problems = await problemsOf(withoutMarks(source));
    expect(problems).toHaveLength(1);
    const [{ line, causeLine, message }] = problems;
    expect([line, causeLine]).toContain(markedLine(source, "cause") ?? markedLine(source, "effect"));
    expect(message.split(". ").filter((sentence) => sentence.split(" ").length > MOST_WORDS_IN_A_SENTENCE)).toEqual([]);
  });

  test("is not found in its fixed twin", async () => expect(await problemsOf(twin)).toEqual([]));
});

test.each(programsIn("more-mistakes.md"))("$title is found at its line", async ({ source }) => {
  const lines = (await problemsOf(withoutMarks(source))).flatMap(({ line, causeLine }) => [line, causeLine]);
  expect(lines).toContain(markedLine(source, "cause") ?? markedLine(source, "effect"));
});

test.each(["pipelines", "correct"].flatMap(casesIn))("the correct program $name is left alone", async ({ source }) => {
  expect(await problemsOf(source)).toEqual([]);
});

test.each(programsIn("near-misses.md"))("$title is left alone", async ({ source }) => {
  expect(await problemsOf(source)).toEqual([]);
});
