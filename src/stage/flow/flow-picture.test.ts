import { parseHTML } from "linkedom";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { flowOf } from "../../model/flow";
import { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import { flowPicture, pipelinesAt } from "../levels";
import { stillPicture } from "../still";
import { DESKTOP, FILM, nodeNamed, pipelineSource, replayOf } from "../test-support/programs";
import type { Mark, Playhead } from "../types";
import { Choices } from "./choices";

beforeAll(() => void vi.stubGlobal("document", parseHTML("<html></html>").document));
afterAll(() => void vi.unstubAllGlobals());

function pictureOf(replay: Replay, choices = new Choices(), marks: Mark[] = []) {
  const picture = flowPicture(replay, pipelinesAt("flow", replay), DESKTOP, [], choices.resolve(replay, marks));
  picture.emphasise({ marks });
  const all = (selector: string) => [...picture.element.querySelectorAll(selector)];
  const card = (name: string) => all(`.ss-card[data-name="${name}"]`)[0];
  const words = (name: string) => [...card(name).querySelectorAll("text")].map((text) => text.textContent);
  const seek = (position: number) => picture.draw({ from: position, to: position, progress: 1 });
  return { picture, all, card, words, seek };
}

/** Plays every event in the same time. */
function playheadAt(replay: Replay, now: number, tempo = evenTempo(replay)): Playhead {
  const to = tempo.positionAt(now);
  return { from: to - 1, to, progress: 1, tempo: { ...tempo, now } };
}

function evenTempo({ length }: Replay, duration = 20_000) {
  return {
    timeOf: (position: number) => (position * duration) / length,
    positionAt: (time: number) => Math.max(0, Math.min(length, Math.floor((time * length) / duration))),
  };
}

describe("a pipeline in Flow", () => {
  it("has every card from the start, and ends with what passed through each", async () => {
    const replay = await replayOf(pipelineSource("slow-stage"));
    const { all, words, seek } = pictureOf(replay);
    seek(0);
    expect(all("[data-node][data-phase=unborn]").map((card) => card.getAttribute("data-kind"))).toEqual([
      "readable",
      "transform",
      "transform",
      "transform",
      "writable",
    ]);
    seek(replay.length);
    expect(words("format")).toEqual(["format", "values → text", "✓ done", "200 → 200 chunks"]);
    expect(all("[data-chunk]")).toEqual([]);
  });

  it("moves chunks on every line at once while it plays, and steadily shows which lines are held back", async () => {
    const replay = await replayOf(pipelineSource("slow-stage"));
    const { picture, all, card } = pictureOf(replay);
    const tempo = evenTempo(replay);
    for (let now = 9000; now < 11_000; now += 50) {
      picture.draw(playheadAt(replay, now, tempo));
      if (now < 10_000) continue;
      expect(all(".ss-line").map((line) => line.getAttribute("data-flow"))).toEqual([
        "backpressure",
        "backpressure",
        "open",
        "open",
      ]);
      expect(card("geocode").getAttribute("data-activity")).toBe("working");
      const xs = all(".ss-dot").map((dot) => parseFloat(dot.getAttribute("transform")!.slice("translate(".length)));
      const boxes = [...picture.stacks.values()].map(({ box }) => box.x).sort((one, other) => one - other);
      expect(new Set(xs.map((x) => boxes.findLastIndex((left) => left < x))).size).toBe(4);
    }
  });

  it("shows in a step exactly the chunks that cross in it", async () => {
    const replay = await replayOf(pipelineSource("slow-stage"));
    const { picture, all } = pictureOf(replay);
    const event = flowOf(replay).moves.event[100];
    picture.draw({ from: event, to: event + 1, progress: 0.5 });
    expect(all(".ss-dot").map((dot) => Number(dot.getAttribute("data-chunk")))).toEqual([replay.event(event).chunk]);
  });

  it("counts a queue that is too long to draw", async () => {
    const replay = await replayOf(
      `const pile = new ReadableStream({ start(c) { for (let i = 0; i < 1500; i++) c.enqueue(i); } });`,
    );
    const { words, seek, card } = pictureOf(replay);
    seek(replay.length);
    expect(words("pile")).toEqual(expect.arrayContaining(["nobody reads it", "1,500 queued"]));
    expect(card("pile").getAttribute("data-locked")).toBe("false");
  });
});

describe("a stack", () => {
  it("tallies its members, and shows a picked one with those that it is joined to", async () => {
    const replay = await replayOf(pipelineSource("downloads"));
    const flow = flowOf(replay);
    const whole = pictureOf(replay);
    whole.seek(replay.trace.events.type.indexOf(EventType.Store) + 1);
    expect(whole.words("response").join()).toMatch(/3 done · 9 to come.*×12/);

    const stack = flow.stacks.find(({ name }) => name === "response")!;
    const choices = new Choices();
    choices.pick(flow, stack.id, stack.cards[4]);
    const picked = pictureOf(replay, choices);
    picked.seek(replay.length);
    expect(picked.words("response")).toEqual(
      expect.arrayContaining(["GET /tracks/5.mp3", "✓ done", "12 done", "5 of 12"]),
    );
    expect(picked.words("progress")).toContain("5 of 12");
  });

  it("has the member with a finding on top, until all are asked for", async () => {
    const replay = await replayOf(pipelineSource("downloads"));
    const flow = flowOf(replay);
    const stack = flow.stacks.find(({ name }) => name === "progress")!;
    const marks: Mark[] = [{ node: flow.cards[stack.cards[6]].node, severity: "error", label: "It fails", from: 0 }];
    const choices = new Choices();
    expect(choices.resolve(replay, marks).picked.get(stack.id)).toBe(stack.cards[6]);
    choices.pick(flow, stack.id, undefined);
    expect(choices.resolve(replay, marks).picked.size).toBe(0);
  });
});

it("opens the card of a node to the Detail of all its nodes", async () => {
  const replay = await replayOf(pipelineSource("slow-stage"));
  const choices = new Choices();
  choices.openOnly(flowOf(replay), [nodeNamed(replay, "geocode")]);
  const { all, seek } = pictureOf(replay, choices);
  seek(replay.length);
  expect(
    all(".ss-open-card [data-node]")
      .map((node) => node.getAttribute("data-kind"))
      .sort(),
  ).toEqual(["readable", "transform", "writable"]);
  expect(all(".ss-card")).toHaveLength(4);
});

it("makes a still picture at either level that fits its width and has nothing to operate", async () => {
  const replay = await replayOf(FILM);
  for (const level of ["flow", "detail"] as const) {
    const svg = parseHTML(stillPicture(replay, { width: 350, level })).document.querySelector("svg")!;
    expect(Number(svg.getAttribute("width"))).toBeLessThanOrEqual(352);
    expect(svg.querySelector('[data-name="copy"]')).not.toBeNull();
    expect(svg.querySelector("[role], [tabindex]")).toBeNull();
  }
});
