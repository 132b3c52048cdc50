import { easeCubicInOut } from "d3-ease";
import { isStream } from "../../model/groups";
import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";
import { boundsOf, mixBoxes, overlaps, type Box } from "../geometry";
import { frameSpot, type Layout } from "../layout/layout";
import { DETAIL_SCALES } from "../layout/scale";
import type { Spot } from "../layout/units";
import { ChunkSlots } from "../motion/chunk-slots";
import { Step } from "../motion/step";
import { CROWD, MAX_TAB_STOPS, type Action, type Picture, type Place } from "../picture";
import type { Emphasis, Playhead } from "../types";
import { actorView, foldedTransformView, jointView } from "./actor-view";
import { cacheView } from "./cache-view";
import { edgeView, type EdgeView } from "./edge-view";
import { frameView, type FrameView } from "./frame-view";
import { chunkPath, MarkLayer, type ChunkPath } from "./highlights";
import { StepCallouts } from "./step-callouts";
import type { NodeView, Shell } from "./node-view";
import { Part } from "./part";
import { Snapshots } from "./snapshots";
import { streamView } from "./stream-view";
import { add, set } from "./svg";
import { Traffic } from "./traffic";

/** The elements of one laid-out trace. A draw touches only those whose state has changed. */
export class DetailPicture implements Picture {
  readonly element = add(undefined, "g");
  readonly scales = DETAIL_SCALES;
  readonly bounds: Box;
  readonly isCrowded: boolean;
  readonly #replay: Replay;
  readonly #layout: Layout;
  readonly #slots: ChunkSlots;
  readonly #nodes = new Map<NodeId, Part<NodeView>>();
  readonly #frames = new Map<NodeId, FrameView>();
  readonly #edges = new Map<string, Part<EdgeView>>();
  readonly #snapshots: Snapshots;
  readonly #traffic: Traffic;
  readonly #marks: MarkLayer;
  readonly #callouts: StepCallouts;
  #path?: { chunk: number | undefined } & ChunkPath;
  #step?: Step;
  #action?: Action & { step: Step };
  #progress = 0;

  constructor(replay: Replay, layout: Layout) {
    this.#replay = replay;
    this.#layout = layout;
    this.bounds = layout.bounds;
    this.isCrowded = layout.spots.size > CROWD;
    this.#slots = new ChunkSlots(replay, layout);
    this.#snapshots = new Snapshots(replay);
    const [frames, folds, edges, nodes] = Array.from({ length: 4 }, () => add(this.element, "g"));
    const addNode = (layer: Element, node: NodeId, view: NodeView, extent: Box = view.shell.box): void => {
      this.#nodes.set(node, new Part(layer, view.shell.element, view, replay.graph.createdAt(node), extent));
      if (this.#nodes.size > MAX_TAB_STOPS) view.shell.skipWhenTabbing();
    };
    // Of two frames round one stream the newer is the outer, so it goes behind.
    for (const [node, places] of [...layout.frames].sort(([one], [other]) => other - one)) {
      const view = frameView(replay, node, places[0].box, Math.min(...places.map(({ box }) => box.width)));
      this.#frames.set(node, view);
      addNode(frames, node, view, boundsOf(places.map(({ box }) => box)));
    }
    for (const spot of layout.spots.values()) {
      const isFold = spot.folded && replay.trace.nodes[spot.node].kind === "transform";
      addNode(isFold ? folds : nodes, spot.node, isFold ? foldedTransformView(replay, spot) : this.#viewOf(spot));
    }
    for (const [key, wire] of layout.wires) {
      const view = edgeView(replay, wire);
      this.#edges.set(key, new Part(edges, view.element, view, wire.edge.createdAt, boundsOf(wire.line)));
    }
    // The first look at a node's state builds its keyframes, which must not fall to the first seek.
    for (const node of this.#nodes.keys()) replay.state(node);
    this.#callouts = new StepCallouts(this.element, replay);
    this.#marks = new MarkLayer(this.element, 4);
    this.#traffic = new Traffic(this.element, replay.trace, this.#slots.chunkWidth);
  }

  draw({ from, to, progress }: Playhead, visible?: Box): void {
    const isSameStep = this.#step?.from === from && this.#step.to === to;
    const step = this.#step && isSameStep ? this.#step : new Step(this.#replay, this.#layout, this.#slots, from, to);
    const isNewMoment = !isSameStep || this.#progress >= 1 !== progress >= 1;
    this.#step = step;
    this.#progress = progress;
    this.#snapshots.moveTo((node) => step.positionOf(node, progress));
    const isVisible = (box: Box): boolean => !visible || overlaps(visible, box);
    for (const parts of [this.#nodes, this.#edges]) {
      for (const part of parts.values()) {
        if (isVisible(part.extent)) part.draw(step, progress, this.#snapshots);
        else part.park();
      }
    }
    for (const [node, view] of this.#frames) this.#slide(node, view, step, progress);
    this.#traffic.drawChunks(step.chunks(progress).filter(({ x, y }) => isVisible({ x, y, width: 0, height: 0 })));
    this.#traffic.drawSignals(step.signals(progress));
    if (isNewMoment) this.#callouts.draw(progress >= 1 ? from : to, to, (node) => this.#shellOf(node));
    this.#drawMarks();
  }

  emphasise({ selection, litNodes = [], marks = [] }: Emphasis): void {
    const chunk = selection && "chunk" in selection ? selection.chunk : undefined;
    const selected = selection && "node" in selection ? selection.node : undefined;
    if (!this.#path || this.#path.chunk !== chunk) this.#path = { chunk, ...chunkPath(this.#replay, chunk) };
    const lit = new Set([...litNodes, ...this.#path.nodes]);
    for (const [node, { view }] of this.#nodes) {
      set(view.shell.element, {
        "data-lit": lit.has(node) || undefined,
        "data-selected": node === selected || undefined,
      });
      set(view.shell.handle, { "aria-pressed": node === selected });
    }
    for (const [key, { view }] of this.#edges)
      set(view.element, { "data-lit": this.#path.wires.has(key) || undefined });
    this.#traffic.light(this.#path.chunks);
    this.#marks.setMarks(marks);
    this.#drawMarks();
  }

  placeOf(node: NodeId): Place | undefined {
    return this.#shellOf(node);
  }

  /** A node's shell, if it is drawn just now. */
  #shellOf(node: NodeId): Shell | undefined {
    const part = this.#nodes.get(node);
    return part?.isDrawn ? part.view.shell : undefined;
  }

  action(): Action | undefined {
    const step = this.#step;
    if (!step || this.#action?.step === step) return this.#action;
    const boxesOf = (nodes: NodeId[]): Box[] => nodes.flatMap((node) => this.#nodes.get(node)?.view.shell.box ?? []);
    const [end] = boxesOf([step.focus]);
    this.#action = end && { step, end, whole: boundsOf([end, ...boxesOf(step.visited)]) };
    return this.#action;
  }

  #viewOf(spot: Spot): NodeView {
    const { kind } = this.#replay.trace.nodes[spot.node];
    if (isStream(kind)) return streamView(this.#replay, spot, this.#slots);
    if (kind === "cache") return cacheView(this.#replay, spot, (node) => this.#snapshots.of(node).position);
    return kind === "tee" || kind === "pipe" ? jointView(this.#replay, spot) : actorView(this.#replay, spot);
  }

  #slide(node: NodeId, view: FrameView, { from, to }: Step, progress: number): void {
    if (this.#layout.frames.get(node)?.length === 1) return;
    const [start, end] = [from, to].map((at) => frameSpot(this.#layout, node, this.#replay.state(node, at).body));
    if (start && end)
      view.moveTo(mixBoxes(start.box, end.box, easeCubicInOut(progress)), start !== end && progress % 1 !== 0);
  }

  #drawMarks(): void {
    if (!this.#step) return;
    this.#marks.draw(this.#progress >= 1 ? this.#step.to : this.#step.from, (node) => this.#shellOf(node));
  }
}
