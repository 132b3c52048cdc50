import fc from "fast-check";
import { expect, test } from "vitest";
import { deltaSince, joinDeltas, markOf, START_OF_LOG } from "./delta";
import { EventType } from "./events";
import { TraceLog } from "./log";
import { atOnce } from "./slices";

const id = fc.constantFrom(0, 255, 256, 65_535, 65_536, 2 ** 32 - 1);
const number = fc.oneof(id, fc.constantFrom(0.5, -1, 2 ** 32, 1e300));
const stretch = fc.record({
  length: fc.constantFrom(0, 1, 1000, 17_000),
  node: id,
  value: number,
  posted: fc.boolean(),
});

test("a log keeps every number exactly, however its events are packed and posted", () => {
  const check = (stretches) => {
    const log = new TraceLog();
    const deltas = [];
    let mark = START_OF_LOG;
    for (const { length, node, value, posted } of stretches) {
      for (let row = 0; row < length; row++) log.addEvent(EventType.Read, node, 0, 0, value, 0, 0, log.eventCount);
      if (!posted) continue;
      deltas.push(deltaSince(log, mark));
      mark = markOf(log);
    }
    const column = (name) => stretches.flatMap((one) => Array(one.length).fill(one[name])).join();
    for (const { events } of [
      atOnce(joinDeltas([...deltas, deltaSince(log, mark)])),
      log.toTrace({ kind: "finished" }),
    ]) {
      expect(events.node.join() === column("node") && events.value.join() === column("value")).toBe(true);
      expect(events.time.every((time, row) => time === row)).toBe(true);
    }
  };
  fc.assert(fc.property(fc.array(stretch, { maxLength: 5 }), check), { seed: 1, numRuns: 60 });
});
