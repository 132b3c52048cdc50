import { expect, test } from "vitest";
import { findFindings, toReport } from ".";
import { runInTest } from "../../runtime/test-support/run";
import { Replay } from "../../trace/replay";
import { findingsOf } from "./test-support/marked";

const linesOf = async (source) => (await findingsOf(source)).map(({ kind, effect }) => `${kind} ${effect.site.line}`);
const USED = `const response = new Response("a");\nawait response.text();\n`;
const AGAIN = "await response.text().catch(() => {});\n";

test.each([
  "// streamscope-ignore body-used",
  "  //streamscope-ignore locked, body-used -- it is meant",
  "/* streamscope-ignore body-used */",
  "// streamscope-ignore body-used\r\n// eslint-disable-next-line",
])("%j hides a finding on the next line", async (comment) => {
  expect(await linesOf(`${USED}${comment}\n${AGAIN}`)).toEqual([]);
});

test("a comment hides only its own kind, and only on its own line", async () => {
  expect(await linesOf(`${USED}// streamscope-ignore locked -- not body-used\n${AGAIN}`)).toEqual(["body-used 4"]);
  expect(await linesOf(`${USED}// streamscope-ignore body-used\n${AGAIN}${AGAIN}`)).toEqual(["body-used 5"]);
});

test("a comment may stand above the cause", async () => {
  const source = `const film = await fetch("/film.mp4");\n// streamscope-ignore unread-branch\nfilm.clone();\nawait film.blob();`;
  expect(await linesOf(source)).toEqual([]);
});

test("an ignored refusal that nothing catches is still an uncaught error", async () => {
  expect(await linesOf(`${USED}// streamscope-ignore body-used\nawait response.text();`)).toEqual(["uncaught-error 4"]);
});

async function withAdded(source, added) {
  return findFindings(new Replay(await runInTest(source, { added }))).map(toReport);
}

test("what an added line leaves open is not reported", async () => {
  expect(
    await withAdded("console.log(film.ok);", [{ after: 0, lines: ['const film = await fetch("/film.mp4");'] }]),
  ).toEqual([]);
});

test("an error that shows on an added line is reported at its cause", async () => {
  const [finding] = await withAdded(USED, [{ after: 2, lines: ["await response.text();"] }]);
  expect(finding).toMatchObject({ kind: "body-used", line: 2 });
  expect(finding.causeLine).toBeUndefined();
});

test("an added line is never a cause", async () => {
  const [finding] = await withAdded(`\n${AGAIN}`, [{ after: 0, lines: USED.trim().split("\n") }]);
  expect(finding).toMatchObject({ kind: "body-used", line: 2, message: expect.stringContaining("an added line") });
  expect(finding.causeLine).toBeUndefined();
});
