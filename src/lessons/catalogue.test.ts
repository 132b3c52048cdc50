import { describe, expect, test } from "vitest";
import { FINDING_KINDS } from "../analysis/findings/kinds";
import { RULE_NAMES } from "../trace/rules";
import { CHAPTERS, findLesson, LESSONS } from ".";
import { readChapters } from "./compile/catalogue";
import { GLOSSARY } from "./glossary";
import released from "./released-ids.json";

describe("the course", () => {
  test("each chapter ends in its one exercise", () => {
    for (const { lessons } of CHAPTERS) expect(lessons.filter(({ exercise }) => exercise)).toEqual([lessons.at(-1)]);
  });

  test("ids are unique, fit in an address, and include all that were released", () => {
    const ids = LESSONS.map(({ id }) => id);
    expect(ids).toEqual([...new Set(ids)].filter((id) => /^[a-z][a-z0-9-]*$/.test(id)));
    // These are the names of other pages under learn/.
    expect(ids.filter((id) => id === "findings" || id === "glossary")).toEqual([]);
    expect(ids).toEqual(expect.arrayContaining(released));
  });

  test("the lessons teach every what-if rule, and name no other", () => {
    expect(new Set(LESSONS.flatMap(({ rules }) => rules))).toEqual(new Set(RULE_NAMES));
  });

  test("the lessons name only kinds of finding that exist", () => {
    expect(LESSONS.flatMap(({ findings }) => findings).filter((kind) => !(kind in FINDING_KINDS))).toEqual([]);
  });

  test("always picking the same option gets fewer than half right", () => {
    const predictions = LESSONS.flatMap(({ prediction }) => prediction ?? []);
    for (const place of [0, 1, 2]) {
      const right = predictions.filter(({ options, answer }) => options[place]?.id === answer);
      expect(right.length).toBeLessThan(predictions.length / 2);
    }
  });

  test("the glossary starts with the badges, and each entry leads to a lesson", () => {
    expect(GLOSSARY.slice(0, 3).map(({ term }) => term)).toEqual(["locked", "disturbed", "bodyUsed"]);
    expect(GLOSSARY.filter(({ lesson }) => !findLesson(lesson))).toEqual([]);
  });

  test.each(GLOSSARY)("the lesson that explains “$term” is the first to use it", ({ term, lesson }) => {
    const word = new RegExp(`\\b${term}(e?s)?\\b`, "i");
    expect(LESSONS.find((each) => word.test(wordsOf(each)))?.id).toBe(lesson);
  });
});

function wordsOf({ title, prose, prediction, exercise, notes, program }) {
  const { question, hint, why, options = [], goals = [] } = { ...prediction, ...exercise };
  const texts = [...options, ...goals, ...notes].map(({ text }) => text);
  return [title, prose, question, hint, why, ...texts, program].join(" ").replace(/\s+/g, " ");
}

describe("readChapters", () => {
  const lesson = `
title: T
description: D
prose: P
prediction:
  question: Q
  options: [{ id: a, text: A, if: { end: finished } }, { id: b, text: B, if: { end: error } }]
  answer: a
  why: W
links: [{ text: L, url: "https://example.com/" }]`;
  const chapter = { "./1-c/chapter.yaml": "{ title: C, summary: S }" };
  const folder = (name, text = lesson) => ({ [`./1-c/${name}/lesson.yaml`]: text, [`./1-c/${name}/program.js`]: name });

  test("orders folders by number, and takes ids from their names", () => {
    const [{ lessons }] = readChapters({ ...chapter, ...folder("10-last-one"), ...folder("9-first") });
    expect(lessons).toMatchObject([
      { id: "first", program: "9-first" },
      { id: "last-one", program: "10-last-one" },
    ]);
  });

  test.each([
    [lesson.replace("answer: a", "answer: c"), /1-x\/lesson.yaml.*an option's id/s],
    [lesson.replace("end: error", "ends: error"), /1-x\/lesson.yaml.*ends/s],
    [lesson.replace("{ end: error }", "{}"), /must claim something/],
    ["title: [", /1-x\/lesson.yaml.*YAML/s],
  ])("names the file and the fault (%#)", (text, message) => {
    expect(() => readChapters({ ...chapter, ...folder("1-x", text) })).toThrow(message);
  });

  test("names a missing program", () => {
    expect(() => readChapters({ ...chapter, "./1-c/1-x/lesson.yaml": lesson })).toThrow("1-x/program.js is missing");
  });
});
