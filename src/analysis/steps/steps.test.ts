import { describe, expect, it } from "vitest";
import { EventType } from "../../trace/events";
import type { Analysis } from "../analyse";
import { siteOfRange } from "../lines";
import { analyseSource } from "../test-support/analyse-source";
import { neighbour, nextMoveOf, nextStepOnLine, type Direction, type StepUnit } from "./navigation";

const FILM = `const res = await fetch("/film.mp4");
const copy = res.clone();
await res.blob();`;
const BURST = `new ReadableStream({ start(c) { for (let i = 0; i < 35; i++) c.enqueue(i); } });`;

function leadTypes({ steps, trace }: Analysis): number[] {
  return Array.from({ length: steps.count }, (_, i) => trace.events.type[steps.lead(i + 1)]);
}

/** The spans that pressing one key over and over leads to. */
function walk({ trace, steps, replay }: Analysis, unit: StepUnit, direction: Direction) {
  const spans = [];
  for (let position = direction === 1 ? 0 : replay.length; ;) {
    const span = neighbour(trace, steps, position, unit, direction);
    if (span.to === position) return spans;
    spans.push(span);
    position = span.to;
  }
}

describe("Steps", () => {
  it("covers every event once, and each step holds the event that it is about", async () => {
    const { steps, replay } = await analyseSource(FILM);
    for (let step = 1; step <= steps.count; step++) {
      const { from, to } = steps.span(step);
      expect(from).toBe(steps.end(step - 1));
      expect(steps.lead(step)).toBeGreaterThanOrEqual(from);
      expect(steps.lead(step)).toBeLessThan(to);
      expect([steps.at(from + 1), steps.at(to)]).toEqual([step, step]);
    }
    expect(steps.end(steps.count)).toBe(replay.length);
  });

  it("makes one step each of a body, its lock and first read, its last chunk and its end", async () => {
    const { Create, Lock, Deliver, Finish } = EventType;
    expect(leadTypes(await analyseSource(`await new Response("abc").text()`))).toEqual([Create, Lock, Deliver, Finish]);
  });

  it("keeps a reader's lock apart from its first read", async () => {
    const analysis = await analyseSource(`await new Response("abc").body.getReader().read()`);
    expect(leadTypes(analysis).slice(1, 3)).toEqual([EventType.Lock, EventType.Disturb]);
  });

  it("tells a burst one by one, and then in tens", async () => {
    expect((await analyseSource(BURST)).steps.count).toBe(1 + 10 + 3);
  });

  it("has no steps for a run in which nothing happens", async () => {
    expect((await analyseSource("1")).steps.count).toBe(0);
  });
});

describe("stepping", () => {
  it("by event visits every position", async () => {
    const analysis = await analyseSource(FILM);
    expect(walk(analysis, "event", 1)).toHaveLength(analysis.replay.length);
  });

  it("by chunk visits each chunk of a batch, either way", async () => {
    const analysis = await analyseSource(BURST);
    const numbers = (direction: Direction) =>
      walk(analysis, "chunk", direction).map(({ to }) => analysis.replay.state(1, to).queueTail);
    const upTo35 = Array.from({ length: 36 }, (_, i) => i);
    // With no chunk left, one more press leads to the end or the start.
    expect(numbers(1)).toEqual([...upTo35.slice(1), 35]);
    expect(numbers(-1)).toEqual(upTo35.toReversed());
  });

  it("by line stops only where the line changes", async () => {
    const analysis = await analyseSource(`const a = new Response("a");\nawait a.text();\nconsole.log(1);`);
    const lines = walk(analysis, "line", 1).map((span) => siteOfRange(analysis.replay, analysis.steps, span)?.line);
    expect(lines).toEqual([1, 2, 3]);
  });

  it("follows one chunk through a tee, and stays where it ends", async () => {
    const { trace, steps, replay } = await analyseSource(FILM);
    const chunk = trace.chunks.number.indexOf(5);
    const arrives = nextMoveOf(trace, steps, 0, chunk, 1)!;
    const doubles = nextMoveOf(trace, steps, arrives.to, chunk, 1)!;
    expect(replay.timeAt(arrives.to)).toBe(540);
    expect(doubles.from).toBe(arrives.to);
    expect(nextMoveOf(trace, steps, doubles.to, chunk, 1)).toBeUndefined();
    expect(nextMoveOf(trace, steps, doubles.to, chunk, -1)).toEqual(arrives);
  });

  it("runs to a line, going round to the start if need be", async () => {
    const { trace, steps, replay } = await analyseSource(`${FILM}\nlet idle;`);
    expect(nextStepOnLine(trace, steps, replay.length, { source: 0, line: 2 })).toEqual(steps.span(2));
    expect(nextStepOnLine(trace, steps, 0, { source: 0, line: 4 })).toBeUndefined();
  });
});
