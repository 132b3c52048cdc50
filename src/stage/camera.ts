import { easeCubicOut } from "d3-ease";
import { interpolateArray } from "d3-interpolate";
import { select, type Selection } from "d3-selection";
import "d3-transition";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from "d3-zoom";
import { clamp, type Box, type Size } from "./geometry";
import { isLegible, MARGIN, READING_SCALE, scaleToFit } from "./layout/scale";

/** A small picture is enlarged no further than this. */
const LARGEST_FIT = 1.4;

/** Below this scale not even the shapes can be told apart, so the end of a run gets no overview. */
const SMALLEST_OVERVIEW = 0.2;

const GLIDE_MS = 450;
/** Action that moves on sooner than this is too fast to watch, so the view waits for it to settle. */
const DWELL_MS = 180;

/** The share of the view that is left beyond something brought into it, for what comes next. */
const LEAD = 0.25;

/** Where a step happens, and where it ends. */
export interface Action {
  whole: Box;
  end: Box;
}

/**
 * Pans and zooms. Left alone, it fits the whole picture, or follows the action where that would be too small,
 * and draws back to the whole once the run is over.
 */
export class Camera {
  follows = true;
  glides = true;
  readonly #svg: Selection<SVGSVGElement, unknown, null, undefined>;
  readonly #zoom = zoom<SVGSVGElement, unknown>();
  #stage: Size = { width: 1, height: 1 };
  #bounds: Box = { x: 0, y: 0, width: 0, height: 0 };
  /** Where the view is, or is gliding to. */
  #view = zoomIdentity;
  #action?: Action;
  #isOver = false;
  #racing?: ReturnType<typeof setTimeout>;
  /** What the user last asked for. */
  #mode: "auto" | "fitted" | "zoomed" | "panned" = "auto";

  constructor(svg: SVGSVGElement, world: SVGGElement, onMove: () => void) {
    this.#svg = select(svg);
    this.#zoom
      .scaleExtent([0.02, 4])
      .clickDistance(4)
      // d3's own glide zooms out on the way, and each new scale has the browser lay out all the text again.
      .interpolate(interpolateArray)
      .filter((event: MouseEvent | TouchEvent) => this.#takes(event))
      .extent(() => [
        [0, 0],
        [this.#stage.width, this.#stage.height],
      ])
      .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
        world.setAttribute("transform", transform.toString());
        onMove();
        if (!sourceEvent) return;
        this.#view = transform;
        this.#mode = "panned";
      });
    this.#svg.call(this.#zoom).on("dblclick.zoom", null);
  }

  /** Takes a new picture or stage size. */
  frame(bounds: Box, stage: Size, keepView: boolean): void {
    this.#bounds = bounds;
    this.#stage = stage;
    clearTimeout(this.#racing);
    this.#racing = this.#action = undefined;
    if (!keepView) this.#mode = "auto";
    if (this.#mode === "auto" || this.#mode === "fitted") this.#moveTo(this.#home(), false);
  }

  fit(): void {
    this.#mode = "fitted";
    this.#moveTo(this.#home(), false);
  }

  zoomBy(factor: number): void {
    if (!(factor > 0)) return;
    if (this.#mode !== "panned") this.#mode = "zoomed";
    this.#svg.interrupt();
    this.#zoom.scaleBy(this.#svg, factor);
    this.#view = zoomTransform(this.#svg.node() as SVGSVGElement);
  }

  follow(action: Action | undefined, isOver: boolean): void {
    if (action === this.#action && isOver === this.#isOver) return;
    this.#action = action;
    this.#isOver = isOver;
    const isRacing = this.#racing !== undefined;
    clearTimeout(this.#racing);
    const settle = (): void => {
      if (this.#action !== action) return;
      this.#racing = undefined;
      this.#catchUp();
    };
    // Two frames must pass as well, or on a slow device every frame of a scrub would count as settled.
    this.#racing = setTimeout(() => requestAnimationFrame(() => requestAnimationFrame(settle)), DWELL_MS);
    if (!isRacing) this.#catchUp();
  }

  /** The part of the picture that is in view just now. */
  visible(): { box: Box; scale: number } {
    const { k, x, y } = zoomTransform(this.#svg.node() as SVGSVGElement);
    return { box: { x: -x / k, y: -y / k, width: this.#stage.width / k, height: this.#stage.height / k }, scale: k };
  }

  /** Pans only if the box is out of view, so that the picture is mostly still. */
  reveal(box: Box, { k, x, y }: ZoomTransform = this.#view): void {
    const pan = (offset: number, axis: "x" | "y", side: "width" | "height"): number => {
      const room = this.#stage[side];
      const [start, length] = [box[axis] * k, box[side] * k];
      if (start + offset >= 0 && start + length + offset <= room) return offset;
      const lead = Math.min(room * LEAD, (room - length) / 2);
      return this.#within(start + offset < 0 ? lead - start : room - lead - start - length, k, axis, side);
    };
    const next = zoomIdentity.translate(pan(x, "x", "width"), pan(y, "y", "height")).scale(k);
    if (String(next) !== String(this.#view)) this.#moveTo(next, this.glides);
  }

  destroy(): void {
    clearTimeout(this.#racing);
    this.#action = undefined;
    this.#svg.interrupt().on(".zoom", null);
  }

  /** Leaves the page its scrolling: the wheel over an embed, and one finger on a picture that is wholly in view. */
  #takes(event: MouseEvent | TouchEvent): boolean {
    if ("touches" in event) {
      const { box } = this.visible();
      return event.touches.length > 1 || box.width < this.#bounds.width || box.height < this.#bounds.height;
    }
    if (event.type === "wheel") return event.ctrlKey || !(this.#svg.node()?.getRootNode() instanceof ShadowRoot);
    return !event.ctrlKey && !event.button;
  }

  #catchUp(): void {
    if (!this.#action || !this.follows || this.#mode === "panned" || this.#mode === "fitted") return;
    const { whole, end } = this.#action;
    const home = this.#home();
    const view = this.#mode === "auto" && home.k !== this.#view.k ? home : this.#view;
    const fits = whole.width * view.k <= this.#stage.width && whole.height * view.k <= this.#stage.height;
    this.reveal(fits ? whole : end, view);
  }

  #home(): ZoomTransform {
    const fit = Math.min(LARGEST_FIT, scaleToFit(this.#bounds, this.#stage));
    const showsWhole = isLegible(fit, this.#stage) || (this.#isOver && fit >= SMALLEST_OVERVIEW);
    const k = this.#mode === "auto" && this.follows && !showsWhole ? READING_SCALE : fit;
    const start = Number.MAX_SAFE_INTEGER;
    return zoomIdentity.translate(this.#within(start, k, "x", "width"), this.#within(start, k, "y", "height")).scale(k);
  }

  /** The nearest offset that wastes no room beyond the picture's edge, or that centres a picture which fits. */
  #within(offset: number, k: number, axis: "x" | "y", side: "width" | "height"): number {
    const [start, length, room] = [this.#bounds[axis] * k, this.#bounds[side] * k, this.#stage[side]];
    if (length <= room) return Math.round((room - length) / 2 - start);
    return Math.round(clamp(offset, room - length - start - MARGIN, MARGIN - start));
  }

  #moveTo(view: ZoomTransform, glide: boolean): void {
    this.#view = view;
    if (!glide) return this.#zoom.transform(this.#svg, view);
    this.#zoom.transform(this.#svg.transition().duration(GLIDE_MS).ease(easeCubicOut), view);
  }
}
