import { cardsOfNode, flowOf, trafficOf } from "../../model/flow";
import { samplePositions } from "../../model/flow/prevailing";
import type { CardId, Flow, LineState, StackId } from "../../model/flow/types";
import type { EdgeState } from "../../model/node-state";
import { countBelow } from "../../trace/event-index";
import type { Replay } from "../../trace/replay";
import type { NodeId, Position } from "../../trace/types";
import { wireView, type WireView } from "../draw/edge-view";
import { chunkPath, MarkLayer, type ChunkPath } from "../draw/highlights";
import type { Shell } from "../draw/node-view";
import { StepCallouts } from "../draw/step-callouts";
import { add, set } from "../draw/svg";
import { overlaps, shifted, type Box } from "../geometry";
import { FLOW_SCALES } from "../layout/scale";
import { CROWD, MAX_TAB_STOPS, type Action, type Picture, type Place } from "../picture";
import type { Emphasis, Pace, Playhead, Tempo } from "../types";
import { cardView, type CardView } from "./card-view";
import { Dots } from "./dots";
import type { FlowLayout } from "./layout";
import { addNote } from "./note";
import { panelView, type PanelView } from "./panel-view";
import { stackLineState, stackStateAt, type StackState } from "./stack-state";

/** While a run plays, the dots move on every frame, and the words change no faster than they can be read. */
const WORDS_EVERY_MS = 125;
/** A card shows what it mostly does within this much playing time, before and after: the least in which the run's clock moves. */
const ACTIVITY_REACHES_MS = [450, 1500, 5000];
const ACTIVITY_SAMPLES = 9;
/** A step that plays for less than this is part of a blur, and nothing in it is pointed out. */
const NOTICEABLE_MS = 200;

const EDGE_STATES: Record<LineState, EdgeState | "unborn"> = {
  unborn: "unborn",
  open: "open",
  held: "backpressure",
  ended: "ended",
  failed: "errored",
};

/** A stack as it is drawn. Its `holder` has no transform of its own, so that a transition can move it. */
export interface DrawnStack {
  holder: SVGGElement;
  box: Box;
  card?: CardView;
  panel?: PanelView;
}

/** The cards and lines of one laid-out trace. */
export class FlowPicture implements Picture {
  readonly element = add(undefined, "g");
  readonly scales = FLOW_SCALES;
  readonly bounds: Box;
  readonly isCrowded: boolean;
  readonly stacks = new Map<StackId, DrawnStack>();
  /** Everything but the stacks. */
  readonly layers: SVGGElement[];
  readonly #replay: Replay;
  readonly #flow: Flow;
  readonly #picked: ReadonlyMap<StackId, CardId>;
  readonly #wires = new Map<number, WireView>();
  readonly #states = new Map<StackId, StackState>();
  readonly #stacksOfNodes = new Map<NodeId, StackId | undefined>();
  readonly #dots: Dots;
  readonly #marks: MarkLayer;
  readonly #callouts: StepCallouts;
  #path?: { chunk: number | undefined } & ChunkPath;
  #position: Position = 0;
  #wordsDrawnAt = -Infinity;
  #action?: Action;

  constructor(replay: Replay, layout: FlowLayout, picked: ReadonlyMap<StackId, CardId>, paces: readonly Pace[]) {
    const flow = flowOf(replay);
    this.#replay = replay;
    this.#flow = flow;
    this.#picked = picked;
    this.bounds = layout.bounds;
    this.isCrowded = layout.tiles.length > CROWD;
    const [below, tiles, above] = Array.from({ length: 3 }, () => add(this.element, "g"));
    this.layers = [below, above];
    for (const note of layout.notes) addNote(below, note);
    for (const { edge, line } of layout.lines) {
      const wire = wireView(line, `ss-edge ss-line ss-${flow.lines[flow.stackLines[edge.stackLine].lines[0]].kind}`);
      below.append(wire.element);
      this.#wires.set(edge.stackLine, wire);
    }
    this.#dots = new Dots(
      below,
      replay.trace,
      layout.lines.map(({ edge, line }) => ({ line, events: this.#crossings(edge.stackLine), bornAt: edge.createdAt })),
    );
    for (const tile of layout.tiles) {
      const { stack, box, inside } = tile;
      const pace = paces.find((each) => each.stack === stack);
      const panel = inside && panelView(replay, tile, inside, pace !== undefined);
      const card = panel ? undefined : cardView(replay, tile, { picked: picked.get(stack), pace });
      if (this.stacks.size >= MAX_TAB_STOPS) card?.shell.skipWhenTabbing();
      const holder = add(tiles, "g");
      holder.append(panel?.element ?? card?.shell.element ?? "");
      this.stacks.set(stack, { holder, box, card, panel });
    }
    this.#callouts = new StepCallouts(above, replay);
    this.#marks = new MarkLayer(above, 0);
  }

  draw(playhead: Playhead, visible?: Box): void {
    const { from, to, progress, tempo } = playhead;
    const isOver = to === this.#replay.length && progress >= 1;
    this.#dots.draw(
      isOver ? { from: to, to, progress } : playhead,
      (at) => !visible || overlaps(visible, { ...at, width: 0, height: 0 }),
    );
    const isNoticeable = !tempo || tempo.timeOf(to) - tempo.timeOf(from) >= NOTICEABLE_MS;
    if (isNoticeable) for (const { panel } of this.stacks.values()) panel?.detail.draw(playhead);
    if (tempo && Math.abs(tempo.now - this.#wordsDrawnAt) < WORDS_EVERY_MS) return;
    this.#wordsDrawnAt = tempo?.now ?? -Infinity;

    const position = (this.#position = this.#positionToShow(playhead));
    if (!isNoticeable)
      for (const { panel } of this.stacks.values()) panel?.detail.draw({ from: position, to: position, progress: 1 });
    const samples = tempo && this.#samplesAround(tempo);
    const since = isNoticeable && !isOver ? from : position;
    this.#drawStacks(position, since, samples, visible);
    this.#drawLines(position);
    this.#callouts.draw(isNoticeable ? from : position, position, (node) => this.#shellOf(node));
    this.#marks.draw(position, (node) => this.#shellOf(node));
    if (isNoticeable) this.#noteAction(to);
  }

  emphasise(emphasis: Emphasis): void {
    const { selection, litNodes = [], marks = [] } = emphasis;
    const chunk = selection && "chunk" in selection ? selection.chunk : undefined;
    if (!this.#path || this.#path.chunk !== chunk) this.#path = { chunk, ...chunkPath(this.#replay, chunk) };
    const lit = new Set(
      [...litNodes, ...this.#path.nodes].map((node) => this.#flow.cards[this.#flow.cardOf[node]]?.stack),
    );
    const selected = selection && "node" in selection ? this.#stackOf(selection.node) : undefined;
    for (const [stack, { card, panel }] of this.stacks) {
      panel?.detail.emphasise(emphasis);
      if (card)
        set(card.shell.element, {
          "data-lit": lit.has(stack) || undefined,
          "data-selected": stack === selected || undefined,
        });
    }
    const litLines = new Set(litNodes);
    for (const [stackLine, { element }] of this.#wires) {
      const { node } = this.#flow.lines[this.#flow.stackLines[stackLine].lines[0]];
      set(element, { "data-lit": (node !== 0 && litLines.has(node)) || undefined });
    }
    this.#dots.light(this.#path.chunks);
    this.#marks.setMarks(marks);
    this.#marks.draw(this.#position, (node) => this.#shellOf(node));
  }

  placeOf(node: NodeId): Place | undefined {
    const drawn = this.#drawnFor(node);
    const inside = drawn?.panel?.detail.placeOf(node);
    if (drawn?.panel && inside) return { element: inside.element, box: shifted(inside.box, drawn.panel.offset) };
    return drawn && { element: drawn.holder, box: drawn.box };
  }

  action(): Action | undefined {
    return this.#action;
  }

  /** The member that a stack shows just now. */
  cardOnTop(stack: StackId): CardId {
    return this.#states.get(stack)?.card.id ?? this.#flow.stacks[stack].cards[0];
  }

  /** In quick playback, it is the end of what happens at this instant of the run, when the queues have settled. */
  #positionToShow({ from, to, progress, tempo }: Playhead): Position {
    const exact = from + Math.floor(progress * (to - from));
    if (!tempo) return exact;
    const settled = countBelow(this.#replay.trace.events.time, this.#replay.timeAt(exact) + 1e-6);
    return settled > exact && tempo.timeOf(settled) - tempo.now < WORDS_EVERY_MS ? settled : exact;
  }

  #samplesAround({ now, positionAt }: Tempo): Position[] {
    const stretches = ACTIVITY_REACHES_MS.map((reach) => [positionAt(now - reach), positionAt(now + reach)]);
    const [from, to] =
      stretches.find(([start, end]) => this.#replay.timeAt(start) < this.#replay.timeAt(end)) ?? stretches[0];
    return samplePositions(this.#replay, from, to, ACTIVITY_SAMPLES);
  }

  #drawStacks(position: Position, since: Position, samples: Position[] | undefined, visible?: Box): void {
    for (const [stack, { card, box }] of this.stacks) {
      if (visible && !overlaps(visible, box) && this.#states.has(stack)) continue;
      const state = stackStateAt(this.#replay, stack, this.#picked.get(stack), position, samples);
      this.#states.set(stack, state);
      card?.update(state, position);
      const { endedAt, ending } = state.card;
      if (card) set(card.shell.element, { "data-ended": since < endedAt && endedAt <= position ? ending : undefined });
    }
  }

  #drawLines(position: Position): void {
    for (const [stackLine, wire] of this.#wires) {
      const ends = this.#flow.stackLines[stackLine];
      const [from, to] = [this.#states.get(ends.from), this.#states.get(ends.to)];
      if (from && to) wire.show(EDGE_STATES[stackLineState(this.#replay, stackLine, from, to, position)]);
    }
  }

  #noteAction(position: Position): void {
    const box = this.#drawnFor(this.#replay.trace.events.node[position - 1] ?? 0)?.box;
    if (box && box !== this.#action?.end) this.#action = { whole: box, end: box };
  }

  /** The events at which chunks cross a stack line: only those of the picked member, if there is one. */
  #crossings(stackLine: number): Uint32Array {
    const { from, to, lines } = this.#flow.stackLines[stackLine];
    const [start, end] = [this.#picked.get(from), this.#picked.get(to)];
    if (start === undefined && end === undefined)
      return trafficOf(this.#replay.trace, flowOf(this.#replay), "stackLine").eventsOf(stackLine);
    const own = lines
      .map((id) => this.#flow.lines[id])
      .filter((line) => (start === undefined ? line.to === end : line.from === start));
    return Uint32Array.from(
      own.flatMap(({ id }) => [...trafficOf(this.#replay.trace, flowOf(this.#replay), "line").eventsOf(id)]),
    ).sort();
  }

  #stackOf(node: NodeId): StackId | undefined {
    // Finding the card of a pipe is a search.
    if (!this.#stacksOfNodes.has(node))
      this.#stacksOfNodes.set(node, this.#flow.cards[cardsOfNode(this.#flow, node)[0]]?.stack);
    return this.#stacksOfNodes.get(node);
  }

  #drawnFor(node: NodeId): DrawnStack | undefined {
    const stack = this.#stackOf(node);
    return stack === undefined ? undefined : this.stacks.get(stack);
  }

  #shellOf(node: NodeId): Shell | undefined {
    return this.#drawnFor(node)?.card?.shell;
  }
}
