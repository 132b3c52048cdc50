import { flowOf } from "../model/flow";
import type { CardId, StackId } from "../model/flow/types";
import type { Replay } from "../trace/replay";
import type { NodeId } from "../trace/types";
import { Camera } from "./camera";
import { add } from "./draw/svg";
import { pictureAsSvg, svgAsPng } from "./export";
import { Choices, type Chosen } from "./flow/choices";
import { FlowPicture } from "./flow/flow-picture";
import { unfold } from "./flow/unfold";
import { clamp, grown, type Size } from "./geometry";
import { listen } from "./input";
import { pipelinesToShow, type Pipeline } from "./layout/pipelines";
import { MARGIN, roomIn, scaleToFit } from "./layout/scale";
import { detailPicture, flowPicture, levelFor, pipelinesAt } from "./levels";
import type { Picture } from "./picture";
import { RedrawWatcher } from "./redraw-watcher";
import { INTERACTION_STYLES, pictureStyles, themedColour } from "./styles";
import { THEMES } from "./theme";
import type {
  Emphasis,
  Level,
  LoadOptions,
  Pace,
  PipelineInfo,
  Playhead,
  Stage,
  StageHandlers,
  StageOptions,
} from "./types";

/** Stands in for the size of a container that is not displayed yet. */
const USUAL_SIZE: Size = { width: 1000, height: 560 };
/** A stage whose width or height changes by more than this factor gets a layout to suit. */
const RESHAPE_FACTOR = 1.2;
const VISIBLE_MARGIN = 40;
const START: Playhead = { from: 0, to: 0, progress: 1 };

/** What becomes of the view when the picture is made anew. "unfold" also shows the cards moving to their new places. */
type ViewChange = "reset" | "keep" | "unfold";

export function createStage(container: HTMLElement, handlers: StageHandlers): Stage {
  return new SvgStage(container, handlers);
}

class SvgStage implements Stage {
  readonly #handlers: StageHandlers;
  readonly #svg: SVGSVGElement;
  readonly #world: SVGGElement;
  readonly #camera: Camera;
  readonly #resizes: ResizeObserver;
  readonly #systemReducesMotion = matchMedia("(prefers-reduced-motion: reduce)");
  readonly #redraws = new RedrawWatcher(() => this.#paint());
  #options: StageOptions = { level: "auto", foldTransforms: "auto", follow: true };
  #emphasis: Emphasis = {};
  #replay?: Replay;
  #paces: readonly Pace[] = [];
  #level: Level = "detail";
  #pipelines: Pipeline[] = [];
  #chosenPipeline?: number;
  #choices = new Choices();
  #chosen: Chosen = { picked: new Map(), opened: new Map() };
  #picture?: Picture;
  #laidOutFor = USUAL_SIZE;
  #playhead = START;

  constructor(container: HTMLElement, handlers: StageHandlers) {
    this.#handlers = handlers;
    this.#svg = add(container, "svg", { class: "ss-stage", role: "group", "aria-label": "Streams and their chunks" });
    this.#svg.style.cssText =
      "display:block;width:100%;height:100%;background:var(--stage-backdrop);cursor:grab;user-select:none;-webkit-user-select:none";
    add(this.#svg, "style").textContent = THEMES + pictureStyles(themedColour) + INTERACTION_STYLES;
    this.#world = add(this.#svg, "g");
    this.#camera = new Camera(this.#svg, this.#world, () => {
      if (this.#redraws.isOn) this.#paint();
    });
    // The arrow keys may be about to look for a node that is out of view.
    this.#svg.addEventListener("keydown", () => this.#redraws.calm(), { capture: true });
    listen(this.#svg, handlers, { onFocus: (node) => this.#turnTo(node), onToggle: (stack) => this.#toggle(stack) });
    this.#resizes = new ResizeObserver(() => this.#resize());
    this.#resizes.observe(container);
  }

  load(replay: Replay, { keepView = false, paces = [] }: LoadOptions = {}): void {
    // A picture that has only just begun has no level worth keeping.
    const keepsLevel = keepView && this.#pipelines.length > 0;
    this.#replay = replay;
    this.#paces = paces;
    this.#emphasis = {};
    if (!keepView) {
      this.#choices = new Choices();
      this.#playhead = START;
    }
    if (keepsLevel) this.#pipelines = pipelinesAt(this.#level, replay);
    else this.#chooseLevel();
    this.#build(keepView ? "keep" : "reset");
  }

  draw(playhead: Playhead): void {
    this.#playhead = playhead;
    if (this.#picture?.isCrowded) this.#redraws.noteChange();
    this.#redraws.pace(playhead.progress >= 1 && !playhead.tempo, () => {
      this.#paint();
      this.#camera.glides = !this.#isStill();
      this.#camera.follow(this.#picture?.action());
    });
  }

  setEmphasis(emphasis: Emphasis): void {
    const before = this.#emphasis;
    const { selection, openNodes } = (this.#emphasis = emphasis);
    const opens = openNodes !== undefined && openNodes !== before.openNodes;
    if (this.#replay && this.#level === "flow") {
      if (opens) this.#choices.openOnly(flowOf(this.#replay), openNodes);
      const { picked } = this.#choices.resolve(this.#replay, emphasis.marks ?? []);
      if (opens || String([...picked]) !== String([...this.#chosen.picked])) this.#build("unfold");
    }
    this.#picture?.emphasise(emphasis);
    if (opens) this.#turnTo(openNodes[0]);
    else if (selection !== before.selection && selection && "node" in selection) this.#turnTo(selection.node);
  }

  setOptions(options: StageOptions): void {
    const before = this.#options;
    const { level, foldTransforms, follow } = (this.#options = { ...before, ...options });
    this.#camera.follows = follow ?? true;
    if (level !== before.level) this.#chooseLevel();
    if (level !== before.level || foldTransforms !== before.foldTransforms) this.#build("reset");
    else this.draw(this.#playhead);
  }

  pipelines(): PipelineInfo[] {
    const shown = new Set(pipelinesToShow(this.#pipelines, this.#chosenPipeline));
    return this.#pipelines.map((each) => ({
      id: each.id,
      name: each.name,
      size: each.members.length,
      shown: shown.has(each),
    }));
  }

  fits(): boolean {
    return !this.#picture || scaleToFit(this.#picture.bounds, this.#laidOutFor) >= this.#picture.scales.smallest;
  }

  showPipeline(id: number | undefined): void {
    if (id === this.#chosenPipeline) return;
    this.#chosenPipeline = id;
    this.#build("reset");
  }

  pickedIn(stack: StackId): CardId | undefined {
    return this.#chosen.picked.get(stack);
  }

  pick(stack: StackId, card: CardId | undefined): void {
    if (!this.#replay) return;
    this.#choices.pick(flowOf(this.#replay), stack, card);
    this.#build("unfold");
    this.#svg.querySelector<SVGElement>(`[data-count-of="${stack}"]`)?.focus({ preventScroll: true });
  }

  zoomBy(factor: number): void {
    this.#camera.zoomBy(factor);
  }

  fit(): void {
    this.#camera.fit();
  }

  nodeRect(node: NodeId): DOMRect | undefined {
    return this.#picture?.placeOf(node)?.element.getBoundingClientRect();
  }

  toSvg(): string {
    if (!this.#picture) throw new Error("There is no picture yet.");
    this.#redraws.calm();
    return pictureAsSvg(this.#svg, this.#picture);
  }

  async toPng(): Promise<Blob> {
    return svgAsPng(this.toSvg());
  }

  destroy(): void {
    this.#redraws.reset();
    this.#resizes.disconnect();
    this.#camera.destroy();
    this.#svg.remove();
    this.#replay = this.#picture = undefined;
  }

  #isStill(): boolean {
    return this.#options.reducedMotion ?? this.#systemReducesMotion.matches;
  }

  #turnTo(node: NodeId): void {
    const place = this.#picture?.placeOf(node);
    if (place) this.#camera.turnTo(place.box);
  }

  #toggle(stack: StackId): void {
    if (!this.#replay || !(this.#picture instanceof FlowPicture)) return;
    this.#choices.toggle(flowOf(this.#replay), stack, this.#picture.cardOnTop(stack));
    const hadFocus = this.#svg.matches(":has(:focus-visible)");
    this.#build("unfold");
    const drawn = this.#picture.stacks.get(stack);
    if (drawn) this.#camera.turnTo(drawn.box, drawn.panel !== undefined);
    if (hadFocus) this.#svg.querySelector<SVGElement>(`[data-toggles="${stack}"]`)?.focus({ preventScroll: true });
  }

  #paint(): void {
    if (!this.#replay || !this.#picture) return;
    const { length } = this.#replay;
    const { progress, tempo } = this.#playhead;
    const [from, to] = [this.#playhead.from, this.#playhead.to].map((position) =>
      clamp(Math.floor(position) || 0, 0, length),
    );
    const share = from === to || (this.#isStill() && progress > 0) ? 1 : clamp(progress || 0, 0, 1);
    const playhead = from <= to ? { from, to, progress: share, tempo } : { from: to, to: from, progress: 1 - share };
    this.#picture.draw(playhead, this.#redraws.isOn ? grown(this.#camera.visible(), VISIBLE_MARGIN) : undefined);
  }

  #size(): Size {
    const { clientWidth: width, clientHeight: height } = this.#svg;
    return width > 0 && height > 0 ? { width, height } : this.#laidOutFor;
  }

  #chooseLevel(): void {
    if (!this.#replay) return;
    const { level = "auto" } = this.#options;
    this.#level = level === "auto" ? levelFor(this.#replay, this.#size()) : level;
    this.#pipelines = pipelinesAt(this.#level, this.#replay);
    this.#chosenPipeline = undefined;
  }

  #build(change: ViewChange): void {
    const replay = this.#replay;
    if (!replay) return;
    const before = this.#picture;
    const size = (this.#laidOutFor = this.#size());
    const shown = pipelinesToShow(this.#pipelines, this.#chosenPipeline);
    if (this.#level === "flow") this.#chosen = this.#choices.resolve(replay, this.#emphasis.marks ?? []);
    const picture = (this.#picture =
      this.#level === "flow"
        ? flowPicture(replay, shown, size, this.#paces, this.#chosen)
        : detailPicture(replay, shown, size, this.#options.foldTransforms ?? "auto"));
    this.#redraws.reset();
    picture.emphasise(this.#emphasis);
    this.#world.replaceChildren(picture.element);
    this.#handlers.onLayout(this.#level, Math.ceil(picture.bounds.height) + 2 * MARGIN);
    const moves = change === "unfold" && !this.#isStill();
    // The stage may just have been given the height that it asked for.
    this.#camera.frame(picture, this.#size(), change !== "reset", moves);
    this.draw(this.#playhead);
    if (moves && before instanceof FlowPicture && picture instanceof FlowPicture) unfold(before, picture);
  }

  #resize(): void {
    const picture = this.#picture;
    if (!picture) return;
    const size = this.#size();
    const isReshaped = (side: keyof Size): boolean =>
      Math.abs(Math.log(size[side] / this.#laidOutFor[side])) > Math.log(RESHAPE_FACTOR);
    const isTooWide =
      size.width < this.#laidOutFor.width && picture.bounds.width * picture.scales.smallest > roomIn(size).width;
    // Flow's layout depends on the width alone.
    if (isTooWide || isReshaped("width") || (this.#level === "detail" && isReshaped("height")))
      return this.#build("keep");
    this.#camera.frame(picture, size, true);
    this.#camera.follow(picture.action());
  }
}
