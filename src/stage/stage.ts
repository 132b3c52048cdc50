import type { Replay } from "../trace/replay";
import type { NodeId, Position } from "../trace/types";
import { Camera } from "./camera";
import { DetailPicture, type VisibleArea } from "./draw/detail-picture";
import { add } from "./draw/svg";
import { pictureAsSvg, svgAsPng } from "./export";
import { boundsOf, clamp, grown, type Box, type Size } from "./geometry";
import { RedrawWatcher } from "./redraw-watcher";
import { listen } from "./input";
import { layOut } from "./layout/layout";
import { findPipelines, pipelinesToShow, type Pipeline } from "./layout/pipelines";
import { isLegible, scaleToFit } from "./layout/scale";
import { INTERACTION_STYLES, pictureStyles, themedColour } from "./styles";
import { THEMES } from "./theme";
import type { Emphasis, PipelineInfo, Stage, StageHandlers, StageOptions } from "./types";

/** Stands in for the size of a container that is not displayed yet. */
const USUAL_SIZE: Size = { width: 1000, height: 560 };
/** A stage whose width or height changes by more than this factor gets a layout to suit. */
const RESHAPE_FACTOR = 1.25;

/** While a picture of more nodes than this moves, only what can be seen is kept up to date. */
const CROWD = 50;
const SIGHT_MARGIN = 40;
/** Below this scale, text is a smudge. */
const FAR_SCALE = 0.45;

export function createStage(container: HTMLElement, handlers: StageHandlers): Stage {
  return new SvgStage(container, handlers);
}

class SvgStage implements Stage {
  readonly #svg: SVGSVGElement;
  readonly #world: SVGGElement;
  readonly #camera: Camera;
  readonly #resizes: ResizeObserver;
  readonly #systemReducesMotion = matchMedia("(prefers-reduced-motion: reduce)");
  readonly #hurry = new RedrawWatcher(() => this.#paint());
  #isCrowded = false;
  /** A run that is being added to is always at its end, and its nodes must stay large enough to pick. */
  #carriesOn = false;
  #options: StageOptions = { foldTransforms: "auto", follow: true };
  #emphasis: Emphasis = {};
  #replay?: Replay;
  #pipelines: Pipeline[] = [];
  #shown: Pipeline[] = [];
  #chosen?: number;
  #scene?: DetailPicture;
  #bounds = boundsOf([]);
  #laidOutFor = USUAL_SIZE;
  #moment: [from: Position, to: Position, progress: number] = [0, 0, 1];

  constructor(container: HTMLElement, handlers: StageHandlers) {
    this.#svg = add(container, "svg", { class: "ss-stage", role: "group", "aria-label": "Streams and their chunks" });
    this.#svg.style.cssText =
      "display:block;width:100%;height:100%;background:var(--stage-backdrop);cursor:grab;user-select:none;-webkit-user-select:none";
    add(this.#svg, "style").textContent = THEMES + pictureStyles(themedColour) + INTERACTION_STYLES;
    this.#world = add(this.#svg, "g");
    this.#camera = new Camera(this.#svg, this.#world, () => {
      if (this.#hurry.isOn) this.#paint();
    });
    // The arrow keys may be about to look for a node that is out of view.
    this.#svg.addEventListener("keydown", () => this.#hurry.calm(), { capture: true });
    listen(this.#svg, handlers, (node) => {
      const shell = this.#scene?.shellOf(node);
      if (shell) this.#camera.reveal(shell.box);
    });
    this.#resizes = new ResizeObserver(() => this.#resize());
    this.#resizes.observe(container);
  }

  load(replay: Replay, { keepView = false } = {}): void {
    this.#replay = replay;
    this.#carriesOn = keepView;
    this.#pipelines = findPipelines(replay);
    if (!keepView) {
      this.#chosen = undefined;
      this.#moment = [0, 0, 1];
    }
    this.#build(keepView);
  }

  draw(from: Position, to: Position, progress: number): void {
    this.#moment = [from, to, progress];
    if (this.#isCrowded) this.#hurry.noteChange();
    this.#hurry.pace(progress >= 1, () => {
      this.#paint();
      this.#camera.glides = !this.#isStill();
      this.#follow();
    });
  }

  setEmphasis(emphasis: Emphasis): void {
    const before = this.#selectedBox();
    this.#emphasis = emphasis;
    this.#scene?.emphasise(emphasis);
    if (this.#selectedBox() !== before) this.#follow();
  }

  setOptions(options: StageOptions): void {
    const before = this.#options;
    const { foldTransforms = before.foldTransforms, follow = before.follow } = options;
    this.#options = { ...before, ...options, foldTransforms, follow };
    this.#camera.follows = follow ?? true;
    if (foldTransforms !== before.foldTransforms || follow !== before.follow) this.#build(false);
    this.draw(...this.#moment);
  }

  pipelines(): PipelineInfo[] {
    const shown = new Set(this.#shown);
    return this.#pipelines.map((each) => ({ ...each, nodes: each.nodes.length, shown: shown.has(each) }));
  }

  isLegible(): boolean {
    return isLegible(scaleToFit(this.#bounds, this.#laidOutFor), this.#laidOutFor);
  }

  showPipeline(id: number | undefined): void {
    if (id === this.#chosen) return;
    this.#chosen = id;
    this.#build(false);
  }

  zoomBy(factor: number): void {
    this.#camera.zoomBy(factor);
  }

  fit(): void {
    this.#camera.fit();
  }

  nodeRect(node: NodeId): DOMRect | undefined {
    return this.#scene?.shellOf(node)?.element.getBoundingClientRect();
  }

  toSvg(): string {
    this.#hurry.calm();
    return pictureAsSvg(this.#svg, this.#scene?.element, this.#bounds);
  }

  toPng(): Promise<Blob> {
    return svgAsPng(this.toSvg());
  }

  destroy(): void {
    this.#hurry.reset();
    this.#resizes.disconnect();
    this.#camera.destroy();
    this.#svg.remove();
    this.#replay = this.#scene = undefined;
  }

  #isStill(): boolean {
    return this.#options.reducedMotion ?? this.#systemReducesMotion.matches;
  }

  #follow(): void {
    const [, to, progress] = this.#moment;
    const isOver = !this.#carriesOn && to === this.#replay?.length && progress >= 1;
    // The overview may be too small to read, so a node that is picked in it is brought near.
    const picked = isOver && this.#selectedBox();
    if (picked) this.#camera.follow({ whole: picked, end: picked }, false);
    else this.#camera.follow(this.#scene?.action(), isOver);
  }

  #selectedBox(): Box | undefined {
    const { selection } = this.#emphasis;
    return selection && "node" in selection ? this.#scene?.shellOf(selection.node)?.box : undefined;
  }

  #paint(): void {
    if (!this.#replay || !this.#scene) return;
    const [from, to, progress] = this.#moment;
    const [start, end] = [from, to].map((position) => clamp(Math.floor(position) || 0, 0, this.#replay?.length ?? 0));
    const share = start === end || (this.#isStill() && progress > 0) ? 1 : clamp(progress || 0, 0, 1);
    if (start <= end) this.#scene.draw(start, end, share, this.#sight());
    else this.#scene.draw(end, start, 1 - share, this.#sight());
  }

  #sight(): VisibleArea | undefined {
    if (!this.#hurry.isOn) return undefined;
    const { box, scale } = this.#camera.visible();
    return { box: grown(box, SIGHT_MARGIN), isFar: scale < FAR_SCALE };
  }

  #size(): Size {
    const { clientWidth: width, clientHeight: height } = this.#svg;
    return width > 0 && height > 0 ? { width, height } : this.#laidOutFor;
  }

  #build(keepView: boolean): void {
    if (!this.#replay) return;
    this.#laidOutFor = this.#size();
    this.#shown = pipelinesToShow(this.#replay, this.#pipelines, this.#chosen);
    const { foldTransforms = "auto", follow } = this.#options;
    const layout = layOut(this.#replay, this.#shown, this.#laidOutFor, foldTransforms, follow);
    this.#bounds = layout.bounds;
    this.#hurry.reset();
    this.#isCrowded = layout.spots.size > CROWD;
    this.#scene = new DetailPicture(this.#replay, layout);
    this.#scene.emphasise(this.#emphasis);
    this.#world.replaceChildren(this.#scene.element);
    this.#camera.frame(this.#bounds, this.#laidOutFor, keepView);
    this.draw(...this.#moment);
  }

  #resize(): void {
    const size = this.#size();
    const change = [size.width / this.#laidOutFor.width, size.height / this.#laidOutFor.height];
    if (change.some((factor) => Math.max(factor, 1 / factor) > RESHAPE_FACTOR)) return this.#build(false);
    this.#camera.frame(this.#bounds, size, true);
    this.#follow();
  }
}
