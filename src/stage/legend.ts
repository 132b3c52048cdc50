import type { EdgeState } from "../model/node-state";
import { ChunkKind } from "../trace/chunks";
import { add, set, translate, type Attributes } from "./draw/svg";
import { addBadge, addCallout, addMark, addSignal, addTag, ChunkToken, EDGE_SIGNS } from "./draw/tokens";
import { addCells } from "./flow/card-view";
import { addDot } from "./flow/dots";
import { BADGE, CHUNK } from "./layout/metrics";
import { pictureStyles, themedColour } from "./styles";
import { THEMES } from "./theme";
import type { BadgeName, Level } from "./types";

type Sample = (parent: SVGGElement) => unknown;

const [WIDTH, HEIGHT] = [80, 30];

function chunks(parent: SVGGElement): void {
  [ChunkKind.Bytes, ChunkKind.Text, ChunkKind.Value].forEach((kind, i) => {
    const { element } = new ChunkToken(CHUNK.height).depict(i + 1, kind);
    set(element, { transform: translate({ x: (i - 1) * 25, y: 0 }) });
    parent.append(element);
  });
}

function queue(parent: SVGGElement): void {
  add(parent, "rect", { class: "ss-track", x: -36, y: -10, width: 72, height: 20, rx: 5 });
  add(parent, "line", { class: "ss-water-mark", x1: 12, x2: 12, y1: -13, y2: 13 });
}

function frame(parent: SVGGElement): void {
  add(parent, "rect", { class: "ss-shape ss-response", x: -30, y: -14, width: 60, height: 28, rx: 6 });
  add(parent, "rect", { class: "ss-shape", x: -26, y: -4, width: 52, height: 14, rx: 4 });
}

function badge(name: BadgeName, isOn: boolean): Sample {
  return (parent) => set(addBadge(parent, name, { x: -BADGE[name] / 2, y: -BADGE.height / 2 }), { "data-on": isOn });
}

function edge(flow: EdgeState, className?: string): Sample {
  return (parent) => {
    const group = add(parent, "g", { class: className, "data-flow": flow });
    add(group, "path", { class: "ss-wire", d: "M-32 0h64" });
    add(group, "path", { class: "ss-wire-sign", d: EDGE_SIGNS[flow] });
  };
}

function signs(isOn: boolean): Sample {
  return (parent) =>
    (["locked", "disturbed", "bodyUsed"] as const).forEach((name, i) =>
      set(addBadge(parent, name, { x: 22 * i - 31, y: -BADGE.height / 2 }, "sign"), { "data-on": isOn }),
    );
}

function dots(parent: SVGGElement): void {
  ["bytes", "text", "value"].forEach((content, i) =>
    set(addDot(parent), { "data-content": content, transform: translate({ x: (i - 1) * 22, y: 0 }) }),
  );
}

function cells(parent: SVGGElement): void {
  const queue = add(parent, "g", { transform: translate({ x: -24, y: -5 }) });
  addCells(queue).forEach((cell, i) => cell.classList.toggle("ss-filled", i < 2));
}

function card(attributes: Attributes): Sample {
  return (parent) =>
    add(add(parent, "g", { class: "ss-card", ...attributes }), "rect", {
      class: "ss-shape",
      x: -28,
      y: -13,
      width: 56,
      height: 26,
      rx: 6,
    });
}

const FINDING: [Sample, string] = [
  (parent) => addMark(parent, "warning", "A finding"),
  "A finding concerns this part of the picture.",
];

const FLOW_ENTRIES: [Sample, string][] = [
  [card({}), "A card is one stage of the program. Click it to see its streams, and click its heading to close it."],
  [card({ "data-phase": "unborn" }), "The program has not made this stage yet."],
  [card({ "data-pace": true }), "This stage sets the pace of its pipeline."],
  [
    (parent) => addTag(parent, "ss-count", "×12", { x: -18, y: -9 }),
    "One line made many of these. Click the count to pick one.",
  ],
  [dots, "Chunks on their way: bytes, text, and any other value. In a fast stretch, one dot stands for several."],
  [cells, "The chunks that wait in a stage's queues, and the room that is left."],
  [signs(true), "locked, disturbed and bodyUsed. Click one to see since when, and why."],
  [signs(false), "A hollow sign is false."],
  [edge("backpressure", "ss-line"), "Held back: what lies ahead asks for no more."],
  [edge("errored", "ss-line"), "The stream has errored."],
  [edge("open", "ss-line ss-relay"), "The program's own code carries the chunks, as a pump does."],
  [edge("open", "ss-line ss-call"), "A stage calls fetch() while it works on a chunk."],
  FINDING,
];

const DETAIL_ENTRIES: [Sample, string][] = [
  [chunks, "Numbered chunks: bytes, text, and any other value."],
  [queue, "A stream's queue fills from the right. The dashed line is its high-water mark."],
  [frame, "A Request or Response is a frame round its current body."],
  [badge("locked", true), "A reader, writer, tee or pipe holds the stream. This can be undone."],
  [badge("disturbed", true), "The stream has been read or cancelled. This is for good."],
  [badge("bodyUsed", true), "There is a body, and its stream is disturbed."],
  [badge("locked", false), "A hollow badge is false. Choose any badge to see since when, and why."],
  [edge("open"), "Chunks flow from left to right."],
  [edge("backpressure"), "Backpressure: what lies ahead asks for no more."],
  [edge("errored"), "The stream has errored."],
  [edge("released"), "The lock has been released."],
  [edge("open", "ss-relay"), "The program's own code carries the chunks, as a pump does."],
  [(parent) => addSignal(parent, "read"), "A read asks the stream for a chunk."],
  [(parent) => addSignal(parent, "cancel"), "A cancel travels upstream."],
  [(parent) => addSignal(parent, "error"), "An error travels on from where it was thrown."],
  [(parent) => addCallout(parent, "✕ fails"), "A call on this node is refused in this step."],
  FINDING,
];

/** What the stage's signs mean. Each sample is a new svg; the first carries the styles for them all. */
export function legend(level: Level): { sample: SVGElement; text: string }[] {
  const styles = THEMES + pictureStyles(themedColour);
  return (level === "flow" ? FLOW_ENTRIES : DETAIL_ENTRIES).map(([draw, text], i) => {
    const sample = add(undefined, "svg", { class: "ss-stage", width: WIDTH, height: HEIGHT, "aria-hidden": true });
    if (i === 0) add(sample, "style").textContent = styles;
    draw(add(sample, "g", { transform: translate({ x: WIDTH / 2, y: HEIGHT / 2 }) }));
    return { sample, text };
  });
}
