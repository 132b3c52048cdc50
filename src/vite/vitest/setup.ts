// Vitest runs this before each test file.
import { createRequire } from "node:module";
import { afterAll, afterEach, beforeEach, inject } from "vitest";
import { isAtLeast } from "../../cli/arguments";
import { findingLine, noticeLines } from "../../cli/terminal";
import type { LiveFinding } from "../../trace/live-feed";
import { TEST_SETTINGS, type TestFileMeta, type TestSettings } from "../contract";
import type * as Recorder from "./recorder";

const { takeFindings, hasRecorded }: typeof Recorder = createRequire(import.meta.url)("./vitest-recorder.cjs");
const { failOn } = inject(TEST_SETTINGS as never) as TestSettings;
/** Tests that run side by side cannot be told apart, so the last of them to end has the findings of all. */
let running = 0;

beforeEach(() => {
  if (running++ === 0) report("outside any test", takeFindings(false));
});

afterEach(({ task }) => {
  const meta = task.file.meta as TestFileMeta;
  running = Math.max(0, running - 1);
  const findings = running === 0 ? takeFindings(true) : [];
  if (hasRecorded()) meta.streamscopeRecorded = true;
  report(`in the test "${task.name}"`, findings);
});

afterAll(() => report("outside any test", takeFindings(false)));

function report(where: string, findings: LiveFinding[]): void {
  if (findings.length === 0) return;
  const lines = findings.map(findingLine).join("");
  if (failOn && findings.some(({ severity }) => isAtLeast(severity, failOn))) {
    throw Object.assign(new Error(lines.trimEnd()), { name: "Streamscope", stack: "" });
  }
  // Not the console, which a test may have mocked, and whose lines some reporters hide for a test that passes.
  process.stderr.write(noticeLines([`${where}:`]) + lines);
}
