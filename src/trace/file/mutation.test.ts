import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { parseTraceFile, serializeTrace } from ".";
import { PROGRAMS, replayOf } from "../../stage/test-support/programs";
import type { Trace } from "../types";
import { changes, mutated } from "./test-support/mutate";
import { showEverything } from "./test-support/show-everything";

const RUNS = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 300) };
const REFUSAL = /^(The trace file is|The trace is too large|This is not a Streamscope trace file|The file is empty)/;
const encode = (text) => new TextEncoder().encode(text);

const traces: Trace[] = [];
const anyTrace = fc.noBias(fc.nat()).map((n) => n % traces.length);

beforeAll(async () => {
  for (const [, source] of PROGRAMS) {
    const { trace, length } = await replayOf(source);
    if (length > 0 && length < 400) traces.push(trace);
  }
});

/** The trace in a file, or undefined if the file is refused as it should be. */
function open(bytes: Uint8Array) {
  try {
    return parseTraceFile(bytes);
  } catch (error) {
    expect(error.message).toMatch(REFUSAL);
    expect(error.message.length).toBeLessThan(300);
    expect(error.message).not.toMatch(/\p{Cc}/u);
    return undefined;
  }
}

describe("a mutated trace file", () => {
  it("is refused or can be shown, whatever its tables say", () => {
    let shown = 0;
    fc.assert(
      fc.property(anyTrace, changes, (which, list) => {
        const trace = open(encode(serializeTrace(mutated(traces[which], list))));
        if (trace && showEverything(trace).length > 0) shown++;
      }),
      RUNS,
    );
    expect(shown).toBeGreaterThan(RUNS.numRuns / 4);
  });

  it("never gives other events for a changed, lost or added byte", () => {
    const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(2), fc.uint8Array({ maxLength: 2 }));
    fc.assert(
      fc.property(anyTrace, edit, (which, [place, lost, added]) => {
        const bytes = [...encode(serializeTrace(traces[which]))];
        bytes.splice(place % bytes.length, lost, ...added);
        const trace = open(Uint8Array.from(bytes));
        if (!trace) return;
        expect([trace.events, trace.chunks]).toEqual([traces[which].events, traces[which].chunks]);
        showEverything(trace);
      }),
      RUNS,
    );
  });

  it("is refused or can be shown with any value in any field", () => {
    const path = fc.array(fc.noBias(fc.nat()), { minLength: 1, maxLength: 4 });
    const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(undefined, 1e9, -1, "\x1b[2J\n"));
    fc.assert(
      fc.property(anyTrace, path, value, (which, turns, replacement) => {
        const file = JSON.parse(serializeTrace(traces[which]));
        let [parent, key] = [{ file }, "file"];
        for (const turn of turns) {
          const keys = typeof parent[key] === "object" ? Object.keys(parent[key]) : [];
          if (keys.length > 0) [parent, key] = [parent[key], keys[turn % keys.length]];
        }
        parent[key] = replacement;
        const trace = open(encode(JSON.stringify(file)));
        if (trace) showEverything(trace);
      }),
      RUNS,
    );
  });
});
