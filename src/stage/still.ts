import type { Replay } from "../trace/replay";
import type { Position } from "../trace/types";
import { standaloneSvg } from "./export";
import { Choices } from "./flow/choices";
import { pipelinesToShow } from "./layout/pipelines";
import { detailPicture, flowPicture, levelFor, pipelinesAt } from "./levels";
import { eitherColour } from "./theme";
import type { Level, Mark, Pace } from "./types";

export interface StillOptions {
  /** The width of the place where it will be shown. */
  width: number;
  level?: Level | "auto";
  /** The end of the run by default. */
  position?: Position;
  marks?: readonly Mark[];
  paces?: readonly Pace[];
}

/**
 * One moment of a run as SVG markup, for a page that runs no script. It needs a global `document`, which in Node can
 * be linkedom's. Its colours follow the page's `color-scheme`, and at the size that it states no text is under 11 pixels.
 */
export function stillPicture(replay: Replay, options: StillOptions): string {
  const { width, level: wanted = "auto", position = replay.length, marks = [], paces = [] } = options;
  const stage = { width, height: width };
  const level = wanted === "auto" ? levelFor(replay, stage) : wanted;
  const pipelines = pipelinesToShow(pipelinesAt(level, replay));
  const picture =
    level === "flow"
      ? flowPicture(replay, pipelines, stage, paces, new Choices().resolve(replay, marks))
      : detailPicture(replay, pipelines, stage, "auto");
  picture.emphasise({ marks });
  picture.draw({ from: position, to: position, progress: 1 });
  return standaloneSvg(picture, eitherColour, width).outerHTML;
}
