import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { findingsUnderStress, stressFindings } from "../stress/test-support/stress";
import { FINDING_KINDS } from "./kinds";
import { expectMarked, findingsOf, problemsOf } from "./test-support/marked";

const MISTAKES = "e2e/cases/mistakes";
const mistake = (name) => readFileSync(`${MISTAKES}/${name}.js`, "utf8");
const names = readdirSync(MISTAKES).flatMap((file) => /^(.*)\.js$/.exec(file)?.[1] ?? []);

/** The edits that mend each mistake. */
const FIXES = {
  "body-on-204": [["Response(bytes,", "Response(upstream.status === 204 ? null : bytes,"]],
  "byob-detached-buffer": [["second = await reader.read(scratch)", "second = await reader.read(first.value)"]],
  "cache-put-consumes-body": [["put(url, fresh)", "put(url, fresh.clone())"]],
  "cancel-one-branch": [
    ["await response.body.cancel()", "await Promise.all([response.body.cancel(), traces[0].body.cancel()])"],
    ["setTimeout(() => controller", "this.timer = setTimeout(() => controller"],
    ["cancel() {", "cancel() { clearTimeout(this.timer);"],
  ],
  "caught-detached-buffer": [
    ["await reader.read(new Uint8Array(room)); // cause", "await reader.read(new Uint8Array(4));"],
  ],
  "clone-never-read": [
    ["const copy = response.clone();", ""],
    ["copy.json()", "response.clone().json()"],
  ],
  "enqueue-after-cancel": [
    ["subscribers.add(controller);\n  },", "subscribers.add(controller); }, cancel() { subscribers.clear(); },"],
  ],
  "event-split-across-chunks": [
    ["try {", 'let rest = ""; try {'],
    [
      'for (const line of step.value.split("\\n"))',
      'const lines = (rest + step.value).split("\\n"); rest = lines.pop(); for (const line of lines)',
    ],
  ],
  "json-then-text": [["await response.json()", "await response.clone().json()"]],
  "logger-consumes-body": [["await response.text()", "await response.clone().text()"]],
  "missing-duplex": [['method: "PUT",', 'method: "PUT", duplex: "half",']],
  "push-ignores-desired-size": [
    ["async start(controller) {", "all: queryRows(), async pull(controller) {"],
    ["for await (const row of queryRows()) {", "const { done, value: row } = await this.all.next(); if (!done) {"],
    ["controller.close();", "if (done) controller.close();"],
  ],
  "released-not-closed": [["out.releaseLock()", "await out.close()"]],
  "retry-used-request": [["await send(order)", "await send(order.clone())"]],
  "second-writer": [["await cutPaper()", "await printing; await cutPaper()"]],
  "string-chunks-in-body": [["Response(html,", "Response(html.pipeThrough(new TextEncoderStream()),"]],
  "timed-out-read-steals-chunk": [["patientTry = reader.read()", "patientTry = quickTry"]],
  "transform-throws": [["controller.enqueue(new Date", "if (!Number.isNaN(visit.at)) controller.enqueue(new Date"]],
  "utf8-split": [["decode(step.value)", "decode(step.value, { stream: true })"]],
  "write-before-read": [
    ["await out.write", "out.write"],
    ["await out.close", "out.close"],
  ],
};

describe.each(names)("the mistake %s", (name) => {
  test("is found at its lines", () => expectMarked(mistake(name)));

  test("is not found in its corrected twin", async () => {
    const twin = FIXES[name].reduce((source, [wrong, right]) => source.replace(wrong, right), mistake(name));
    expect(await problemsOf(twin)).toEqual([]);
  });
});

const sections = readFileSync("docs/findings.md", "utf8")
  .split(/^## /m)
  .slice(1)
  .map((section) => {
    const example = (label) => new RegExp("```js " + label + "\\n(.*?)```", "s").exec(section)[1];
    return { kind: section.slice(0, section.indexOf("\n")), wrong: example("wrong"), right: example("right") };
  });

test("the manual has a section for each kind", () => {
  expect(sections.map(({ kind }) => kind)).toEqual(Object.keys(FINDING_KINDS));
});

describe.each(sections)("the manual's $kind", ({ kind, wrong, right }) => {
  test("is found in the wrong example, with a link to the standard", async () => {
    const find = kind === "depends-on-chunks" ? findingsUnderStress : findingsOf;
    await expectMarked(wrong, kind, find);
    const [{ link }] = await find(wrong);
    expect(link).toMatch(/^https:\/\/(\w+\.spec\.whatwg\.org|w3c\.github\.io)\/.*#./);
  });

  test("is not in the right example", async () => expect(await findingsOf(right)).toEqual([]));

  test("has a right example that survives stress", async () => expect(await stressFindings(right)).toEqual([]));
});
