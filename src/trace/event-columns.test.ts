import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { runInTest } from "../runtime/test-support/run";
import { EVENT_COLUMNS } from "./event-columns";
import { EventType, nameIn } from "./events";
import { eventAt, eventCount } from "./read";

const PROGRAMS = ["standard", "mistakes", "documentation"].flatMap((name) => {
  const folder = new URL(`../../e2e/cases/${name}/`, import.meta.url);
  const files = readdirSync(folder).filter((file) => file.endsWith(".js"));
  return files.map((file) => readFileSync(new URL(file, folder), "utf8"));
});

function* undeclared(trace, event) {
  const declared = EVENT_COLUMNS[event.type];
  for (const column of ["node", "other", "chunk", "value", "detail"]) {
    if (event[column] !== 0 && !declared[column]) yield column;
  }
  if (event.detail !== 0 && trace.details[event.detail].type !== declared.detail) yield "type of detail";
  if (typeof declared.value === "object" && !Object.values(declared.value).includes(event.value)) yield "named value";
}

it("every event of the sample programs holds only what its type declares", async () => {
  const faults = new Set();
  const types = new Set();
  for (const source of PROGRAMS) {
    const trace = await runInTest(source);
    for (let index = 0; index < eventCount(trace); index++) {
      const event = eventAt(trace, index);
      types.add(event.type);
      for (const fault of undeclared(trace, event)) faults.add(`${nameIn(EventType, event.type)}: ${fault}`);
    }
  }
  expect([...faults]).toEqual([]);
  expect(types.size).toBeGreaterThan(30);
});
