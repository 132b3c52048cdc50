import { easeCubicOut } from "d3-ease";
import { interpolateArray } from "d3-interpolate";
import { select, type Selection } from "d3-selection";
import "d3-transition";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from "d3-zoom";
import { add, set, show } from "./draw/svg";
import { clamp, type Box, type Size } from "./geometry";
import { DETAIL_SCALES, MARGIN, scaleToFit } from "./layout/scale";
import type { Action, Picture } from "./picture";

const GLIDE_MS = 380;
/** Action that moves on sooner than this is too fast to watch, so the view waits for it to settle. */
const DWELL_MS = 180;

/** The share of the view that is left beyond something brought into it, for what comes next. */
const LEAD = 0.25;
const WHEEL_LINE = 16;
const SCROLL_BAR = { width: 5, inset: 3, leastLength: 24 };

/**
 * Pans and zooms. Left alone, it fits the whole picture as far as its text stays large enough to read. A picture that
 * is larger than that scrolls, and the view follows the action.
 */
export class Camera {
  follows = true;
  glides = true;
  readonly #element: SVGSVGElement;
  readonly #svg: Selection<SVGSVGElement, unknown, null, undefined>;
  readonly #zoom = zoom<SVGSVGElement, unknown>();
  readonly #scrollBar: SVGRectElement;
  #stage: Size = { width: 1, height: 1 };
  #bounds: Box = { x: 0, y: 0, width: 0, height: 0 };
  #scales = DETAIL_SCALES;
  /** Where the view is, or is gliding to. */
  #view = zoomIdentity;
  #action?: Action;
  #racing?: ReturnType<typeof setTimeout>;
  /** What the user last asked for. */
  #mode: "auto" | "zoomed" | "scrolled" | "panned" = "auto";

  constructor(svg: SVGSVGElement, world: SVGGElement, onMove: () => void) {
    this.#element = svg;
    this.#svg = select(svg);
    this.#scrollBar = add(svg, "rect", {
      class: "ss-scroll-bar ss-off",
      width: SCROLL_BAR.width,
      rx: SCROLL_BAR.width / 2,
    });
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
        this.#placeScrollBar(transform);
        onMove();
        if (!sourceEvent) return;
        this.#view = transform;
        this.#mode = "panned";
      });
    this.#svg.call(this.#zoom).on("dblclick.zoom", null);
    svg.addEventListener("wheel", (event) => this.#scroll(event), { passive: false });
  }

  /** Takes a new picture or stage size. With `keepView`, the view moves no more than it has to. */
  frame({ bounds, scales }: Picture, stage: Size, keepView: boolean, glide: boolean = false): void {
    this.#bounds = bounds;
    this.#scales = scales;
    this.#stage = stage;
    clearTimeout(this.#racing);
    this.#racing = this.#action = undefined;
    if (!keepView) this.#mode = "auto";
    if (this.#mode === "auto" || this.#mode === "scrolled")
      this.#moveTo(this.#fitted(keepView ? this.#view.y : Infinity), glide);
  }

  fit(): void {
    this.#mode = "auto";
    this.#moveTo(this.#fitted(this.#view.y), false);
  }

  zoomBy(factor: number): void {
    if (!(factor > 0)) return;
    if (this.#mode !== "panned") this.#mode = "zoomed";
    this.#svg.interrupt();
    this.#zoom.scaleBy(this.#svg, factor);
    this.#view = zoomTransform(this.#element);
  }

  follow(action: Action | undefined): void {
    if (action === this.#action) return;
    this.#action = action;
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
  visible(): Box {
    const { k, x, y } = zoomTransform(this.#element);
    return { x: -x / k, y: -y / k, width: this.#stage.width / k, height: this.#stage.height / k };
  }

  /** Pans only if the box is out of view, so that the picture is mostly still. */
  reveal(box: Box): void {
    const { k, x, y } = this.#view;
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

  /** Like `reveal`, but the step under way no longer draws the view to itself. With `stays`, nor does any later one. */
  turnTo(box: Box, stays: boolean = false): void {
    clearTimeout(this.#racing);
    this.#racing = undefined;
    if (this.#mode === "auto" || this.#mode === "scrolled") this.#mode = stays ? "scrolled" : "auto";
    this.reveal(box);
  }

  destroy(): void {
    clearTimeout(this.#racing);
    this.#action = undefined;
    this.#svg.interrupt().on(".zoom", null);
  }

  /** The wheel zooms only with Ctrl, as a pinch does. One finger on a picture that is wholly in view scrolls the page. */
  #takes(event: MouseEvent | TouchEvent): boolean {
    if ("touches" in event) {
      const { width, height } = this.visible();
      return event.touches.length > 1 || width < this.#bounds.width || height < this.#bounds.height;
    }
    return event.type === "wheel" ? event.ctrlKey : !event.ctrlKey && !event.button;
  }

  /** Leaves the wheel to the page once there is no more of the picture that way. */
  #scroll(event: WheelEvent): void {
    if (event.ctrlKey) return;
    const { k, x, y } = this.#view;
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE;
    const along = (offset: number, by: number, axis: "x" | "y", side: "width" | "height"): number =>
      by === 0 || this.#bounds[side] * k <= this.#stage[side]
        ? offset
        : this.#within(offset - by * unit, k, axis, side);
    const next = zoomIdentity
      .translate(along(x, event.deltaX, "x", "width"), along(y, event.deltaY, "y", "height"))
      .scale(k);
    if (String(next) === String(this.#view)) return;
    event.preventDefault();
    this.#moveTo(next, false);
    this.#mode = this.#mode === "auto" || this.#mode === "scrolled" ? "scrolled" : "panned";
  }

  #placeScrollBar({ k, y }: ZoomTransform): void {
    const { width, inset, leastLength } = SCROLL_BAR;
    const [whole, room] = [this.#bounds.height * k + 2 * MARGIN, this.#stage.height];
    const isTaller = this.#bounds.height * k > room;
    show(this.#scrollBar, isTaller);
    if (!isTaller) return;
    const length = Math.max(leastLength, (room * room) / whole);
    const share = clamp((MARGIN - y - this.#bounds.y * k) / (whole - room), 0, 1);
    set(this.#scrollBar, {
      x: this.#stage.width - width - inset,
      y: Math.round(share * (room - length)),
      height: Math.round(length),
    });
  }

  #catchUp(): void {
    if (!this.#action || !this.follows || this.#mode === "panned" || this.#mode === "scrolled") return;
    const { whole, end } = this.#action;
    const { k } = this.#view;
    this.reveal(whole.width * k <= this.#stage.width && whole.height * k <= this.#stage.height ? whole : end);
  }

  /** The view that shows as much as can be read, scrolled as near to `y` as makes sense. */
  #fitted(y: number): ZoomTransform {
    const k = clamp(scaleToFit(this.#bounds, this.#stage), this.#scales.smallest, this.#scales.largest);
    return zoomIdentity.translate(this.#within(Infinity, k, "x", "width"), this.#within(y, k, "y", "height")).scale(k);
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
