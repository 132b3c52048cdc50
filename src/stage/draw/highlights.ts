import { chunkFamily } from "../../trace/chunks";
import { hopOf } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { ChunkId, NodeId, Position } from "../../trace/types";
import { wireKey } from "../layout/layout";
import { printable } from "../text";
import type { Mark } from "../types";
import type { Shell } from "./node-view";
import { add, set, translate } from "./svg";
import { addMark } from "./tokens";

/** Everywhere that a chunk, its ancestors and its descendants go in the whole run. */
export interface ChunkPath {
  chunks: Set<ChunkId>;
  nodes: Set<NodeId>;
  wires: Set<string>;
}

export function chunkPath(replay: Replay, chunk: ChunkId | undefined): ChunkPath {
  const { chunks, events } = replay.trace;
  const isKnown = chunk !== undefined && chunk > 0 && chunk < chunks.born.length;
  const family = isKnown ? chunkFamily(replay.trace, chunk) : [];
  const path: ChunkPath = { chunks: new Set(family), nodes: new Set(), wires: new Set() };
  for (let index = isKnown ? chunks.born[family[0]] : replay.length; index < replay.length; index++) {
    const hop = path.chunks.has(events.chunk[index]) && hopOf(replay.event(index));
    if (!hop) continue;
    path.nodes.add(hop.from).add(hop.to);
    path.wires.add(wireKey(hop.from, hop.to));
  }
  return path;
}

const SEVERITIES: Mark["severity"][] = ["error", "warning", "note"];

/** Pins the gravest of each node's findings to its corner. */
export class MarkLayer {
  readonly #layer: SVGGElement;
  readonly #pins = new Map<Shell, { mark: Mark; pin: SVGGElement }>();
  readonly #inset: number;
  #marks: readonly Mark[] = [];

  /** `inset` is how far inside the corner a pin's centre is. */
  constructor(parent: Element, inset: number) {
    this.#inset = inset;
    this.#layer = add(parent, "g");
  }

  setMarks(marks: readonly Mark[]): void {
    this.#marks = marks.toSorted((one, other) => SEVERITIES.indexOf(one.severity) - SEVERITIES.indexOf(other.severity));
  }

  draw(position: Position, shellOf: (node: NodeId) => Shell | undefined): void {
    const due = new Map<Shell, Mark>();
    for (const mark of this.#marks) {
      const shell = mark.from <= position ? shellOf(mark.node) : undefined;
      if (shell && !due.has(shell)) due.set(shell, mark);
    }
    for (const [shell, { mark, pin }] of this.#pins) {
      if (due.get(shell) === mark) continue;
      pin.remove();
      set(shell.element, { "data-marked": undefined });
      this.#pins.delete(shell);
    }
    for (const [shell, mark] of due) {
      const pin = this.#pins.get(shell)?.pin ?? addMark(this.#layer, mark.severity, mark.label);
      this.#pins.set(shell, { mark, pin });
      set(shell.element, { "data-marked": mark.severity });
      set(pin, {
        "data-mark": mark.node,
        role: "img",
        "aria-label": printable(`${mark.severity}: ${mark.label}`),
        transform: translate({
          x: shell.box.x + shell.box.width - this.#inset,
          y: shell.box.y + shell.box.height - this.#inset,
        }),
      });
    }
  }
}
