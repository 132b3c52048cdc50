import type { EdgeState } from "../model/node-state";
import { ChunkKind } from "../trace/chunks";
import { add, set, translate } from "./draw/svg";
import { addBadge, addCallout, addMark, addSignal, ChunkToken, EDGE_SIGNS } from "./draw/tokens";
import { BADGE, CHUNK } from "./layout/metrics";
import { pictureStyles, themedColour } from "./styles";
import { THEMES } from "./theme";
import type { BadgeName } from "./types";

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

const ENTRIES: [Sample, string][] = [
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
  [(parent) => addMark(parent, "warning", "A finding"), "A finding concerns this node."],
];

/** What the stage's signs mean. Each sample is a new svg; the first carries the styles for them all. */
export function legend(): { sample: SVGElement; text: string }[] {
  const styles = THEMES + pictureStyles(themedColour);
  return ENTRIES.map(([draw, text], i) => {
    const sample = add(undefined, "svg", { class: "ss-stage", width: WIDTH, height: HEIGHT, "aria-hidden": true });
    if (i === 0) add(sample, "style").textContent = styles;
    draw(add(sample, "g", { transform: translate({ x: WIDTH / 2, y: HEIGHT / 2 }) }));
    return { sample, text };
  });
}
