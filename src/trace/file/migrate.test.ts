import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseTraceFile, serializeTrace } from ".";
import { analyse } from "../../analysis/analyse";
import { captionsOf } from "../../analysis/test-support/analyse-source";
import { runInTest } from "../../runtime/test-support/run";
import { EventType } from "../events";

const bytesOf = (name) => readFileSync(new URL(`../../../e2e/fixtures/formats/${name}`, import.meta.url));

function shown(trace) {
  const analysis = analyse(trace);
  const findings = analysis.findings.map(({ kind, severity, line, causeLine, message }) => {
    return { kind, severity, line, causeLine, message };
  });
  return { findings, captions: captionsOf(analysis), console: analysis.console.map(({ text }) => text) };
}

it.each(["v1.trace.json", "v1-signal.trace.json"])(
  "%s gives the findings and captions of a fresh run",
  async (name) => {
    const migrated = parseTraceFile(bytesOf(name));
    const fresh = shown(await runInTest(migrated.sources[0].text, { rules: migrated.rules }));
    expect(fresh.findings).not.toEqual([]);
    expect(shown(migrated)).toEqual(fresh);
  },
);

it("turns the words of version 1 into facts, which a later save keeps", () => {
  const migrated = parseTraceFile(bytesOf("v1-signal.trace.json"));
  expect(migrated.nodes.slice(1).filter(({ api }) => api === "unknown")).toEqual([]);
  expect(migrated.nodes.flatMap(({ codec, cacheName }) => codec ?? cacheName ?? [])).toEqual([
    "pages",
    "TextEncoderStream",
  ]);
  expect(migrated.events.type).toContain(EventType.Signal);
  expect(migrated.migratedFrom).toBe(1);
  expect(parseTraceFile(Buffer.from(serializeTrace(migrated)))).toEqual(migrated);
});

it.each([{ nodes: 7 }, { nodes: [null] }, { details: "none" }])(
  "refuses a version 1 file with %j as damaged",
  (damage) => {
    const file = { ...JSON.parse(bytesOf("v1.trace.json")), ...damage };
    expect(() => parseTraceFile(Buffer.from(JSON.stringify(file)))).toThrow("The trace file is damaged");
  },
);
