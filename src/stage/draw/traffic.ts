import type { ChunkKind } from "../../trace/chunks";
import type { ChunkId, Trace } from "../../trace/types";
import type { ChunkPose, SignalPose } from "../motion/step";
import { add, opacity, rounded, set, translate } from "./svg";
import { addSignal, ChunkToken } from "./tokens";

/** Draws what moves: chunks and signals. A chunk keeps its element for as long as it is drawn. */
export class Traffic {
  readonly #trace: Trace;
  readonly #chunkWidth: number;
  readonly #chunkLayer: SVGGElement;
  readonly #signalLayer: SVGGElement;
  #tokens = new Map<ChunkId, ChunkToken>();
  #lit: ReadonlySet<ChunkId> = new Set();

  constructor(parent: Element, trace: Trace, chunkWidth: number) {
    this.#trace = trace;
    this.#chunkWidth = chunkWidth;
    this.#chunkLayer = add(parent, "g");
    this.#signalLayer = add(parent, "g", { "aria-hidden": true });
  }

  light(chunks: ReadonlySet<ChunkId>): void {
    this.#lit = chunks;
    for (const [chunk, { element }] of this.#tokens) set(element, { "data-lit": chunks.has(chunk) || undefined });
  }

  drawChunks(poses: readonly ChunkPose[]): void {
    const previous = this.#tokens;
    const wanted = new Set(poses.map(({ chunk }) => chunk));
    // A seek changes most of the chunks, and a token is cheaper to renumber than to make.
    const spares = [...previous].flatMap(([chunk, token]) => (wanted.has(chunk) ? [] : [token]));
    spares.reverse();
    this.#tokens = new Map();
    for (const pose of poses) {
      const token = previous.get(pose.chunk) ?? this.#tokenFor(pose.chunk, spares.pop());
      this.#tokens.set(pose.chunk, token);
      const scale = pose.presence < 1 ? ` scale(${rounded(0.6 + 0.4 * pose.presence)})` : "";
      set(token.element, {
        transform: translate(pose) + scale,
        opacity: opacity(pose.presence),
        "data-zero-copy": pose.zeroCopy || undefined,
      });
    }
    for (const { element } of spares) element.remove();
  }

  drawSignals(poses: readonly SignalPose[]): void {
    if (this.#signalLayer.firstChild) this.#signalLayer.replaceChildren();
    for (const pose of poses) {
      set(addSignal(this.#signalLayer, pose.kind), { transform: translate(pose), opacity: opacity(pose.presence) });
    }
  }

  #tokenFor(chunk: ChunkId, spare: ChunkToken | undefined): ChunkToken {
    const { number, kind } = this.#trace.chunks;
    const token = (spare ?? new ChunkToken(this.#chunkWidth)).depict(number[chunk], kind[chunk] as ChunkKind);
    set(token.element, {
      "data-chunk": chunk,
      "data-lit": this.#lit.has(chunk) || undefined,
      role: "button",
      tabindex: -1,
      "aria-label": `chunk ${number[chunk]}`,
    });
    if (!spare) this.#chunkLayer.append(token.element);
    return token;
  }
}
