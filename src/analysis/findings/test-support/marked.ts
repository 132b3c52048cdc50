import { expect } from "vitest";
import { findFindings, toReport } from "..";
import { runInTest } from "../../../runtime/test-support/run";
import { Replay } from "../../../trace/replay";

export async function findingsOf(source: string) {
  return findFindings(new Replay(await runInTest(source)));
}

/** The errors and warnings of a program. */
export async function problemsOf(source: string, find = findingsOf) {
  return (await find(source)).map(toReport).filter(({ severity }) => severity !== "note");
}

export function markedLine(marked: string, mark: "cause" | "effect") {
  return marked.split("\n").findIndex((line) => line.includes(`// ${mark}`)) + 1 || undefined;
}

export function withoutMarks(marked: string) {
  return marked.replace(/ ?\/\/ (cause|effect)\b/g, "");
}

/** Checks that a program has one problem, at its `// effect` and `// cause` marks, which it is run without. */
export async function expectMarked(marked: string, kind?: string, find = findingsOf) {
  const problems = await problemsOf(withoutMarks(marked), find);
  expect(problems).toHaveLength(1);
  const [{ line, causeLine }] = problems;
  expect({ line, causeLine, kind: problems[0].kind }).toEqual({
    line: markedLine(marked, "effect"),
    causeLine: markedLine(marked, "cause"),
    kind: kind ?? expect.any(String),
  });
  return problems[0];
}
