import type { Analysis } from "../../analysis/analyse";
import type { SourceLine } from "../../analysis/lines";
import { neighbour, nextMoveOf, nextStepOnLine, type Direction, type StepUnit } from "../../analysis/steps/navigation";
import type { EventRange } from "../../analysis/steps/steps";
import type { Level } from "../../stage";
import type { Position } from "../../trace/types";
import { LONGEST_PLAYBACK_MS, reelOf, speedsFor, type Speed } from "../playback/pace";
import { Player } from "../playback/player";
import type { AppState, Slice } from ".";
import type { ShowOptions } from "./run";
import { NOTHING_SELECTED, selectedChunk, selectedNode } from "./selection";
import { panelFor } from "./view";

/** Fast playback and scrubbing reach React this often, while the stage draws on every frame. */
const PUBLISH_EVERY_MS = 120;
/** Sharing out the time among more steps than this waits until the first picture is drawn. */
const MOST_STEPS_TIMED_AT_ONCE = 100_000;
const START: EventRange = { from: 0, to: 0 };

export interface PlaybackSlice {
  /** Subscribe to this for anything that must change on every frame. */
  player: Player;
  position: Position;
  /** The step, or the single event, that ends at `position`. */
  span: EventRange;
  playing: boolean;
  /** It outlasts a run, if the next one offers it. */
  speed: Speed;
  /** The level that the stage shows, which playback and the lanes follow. */
  shownLevel: Level;
  stepUnit: StepUnit;
  play(): void;
  pause(): void;
  togglePlay(): void;
  seek(position: Position): void;
  seekStep(step: number): void;
  /** Goes to just after one event, which the caption then tells. */
  seekEvent(index: number): void;
  /** Follows a dragging pointer. Call `pause` when it lets go. */
  scrub(step: number): void;
  /** Moves by `stepUnit`. By chunk, it follows the selected chunk if there is one. */
  step(direction: Direction, options?: { animate?: boolean }): void;
  runToLine(line: SourceLine): void;
  setSpeed(speed: Speed): void;
  /** For the stage, which settles what the level "auto" comes to. */
  noteLevel(level: Level): void;
  setStepUnit(unit: StepUnit): void;
  /** For the run slice: swaps the run and the position in one change, so that nothing sees one without the other. */
  present(analysis: Analysis | undefined, alongside: Partial<AppState>, options: ShowOptions): void;
}

function spanEndingAt({ steps, replay }: Analysis, position: Position): EventRange {
  const to = Math.max(0, Math.min(replay.length, Math.floor(position) || 0));
  const step = steps.span(steps.at(to));
  return step.to === to ? step : { from: to - 1, to };
}

function startOf(analysis: Analysis, { startAt = 0 }: ShowOptions): EventRange {
  if (startAt === "end") return spanEndingAt(analysis, analysis.replay.length);
  return spanEndingAt(analysis, typeof startAt === "function" ? startAt(analysis) : startAt);
}

export const playbackSlice: Slice<PlaybackSlice> = (set, get) => {
  const player = new Player();
  let scrubbing = false;
  let publishedAt = -Infinity;
  let pending: ReturnType<typeof setTimeout> | undefined;

  function publish(): void {
    clearTimeout(pending);
    pending = undefined;
    publishedAt = performance.now();
    set({ span: player.target, position: player.target.to, playing: player.playing });
  }

  player.subscribe(() => {
    const { span, playing } = get();
    if (playing !== player.playing) return publish();
    if (span.from === player.target.from && span.to === player.target.to) return;
    const wait = player.playing || scrubbing ? publishedAt + PUBLISH_EVERY_MS - performance.now() : 0;
    if (wait <= 0) publish();
    else pending ??= setTimeout(publish, wait);
  });

  function goTo(find: (analysis: Analysis) => EventRange | undefined, animate: boolean = false): void {
    const { analysis } = get();
    const span = analysis && find(analysis);
    if (span && animate) player.glide(span);
    else if (span) player.seek(span);
  }

  function start(within: number = LONGEST_PLAYBACK_MS, firstStep: number = 1): void {
    const { analysis, speed, shownLevel } = get();
    if (!analysis) return;
    if (speed === "auto") player.play(reelOf(analysis, shownLevel, within, firstStep));
    else player.play(reelOf(analysis, shownLevel, Infinity), speed);
  }

  return {
    player,
    position: 0,
    span: START,
    playing: false,
    speed: "auto",
    shownLevel: "detail",
    stepUnit: "step",
    play() {
      if (!player.playing) start();
    },
    pause: () => player.pause(),
    togglePlay: () => (player.playing ? get().pause() : get().play()),
    seek: (position) => goTo((analysis) => spanEndingAt(analysis, position)),
    seekStep: (step) => goTo(({ steps }) => steps.span(Math.max(0, Math.min(steps.count, step)))),
    seekEvent: (index) => goTo(() => ({ from: index, to: index + 1 })),
    scrub(step) {
      scrubbing = true;
      get().seekStep(step);
      scrubbing = false;
    },
    step(direction, { animate = true } = {}) {
      const { stepUnit } = get();
      const position = player.target.to;
      const chunk = stepUnit === "chunk" ? selectedChunk(get()) : undefined;
      goTo(
        ({ trace, steps }) =>
          chunk
            ? nextMoveOf(trace, steps, position, chunk, direction)
            : neighbour(trace, steps, position, stepUnit, direction),
        animate,
      );
    },
    runToLine(line) {
      const { analysis } = get();
      const span = analysis && nextStepOnLine(analysis.trace, analysis.steps, player.target.to, line);
      if (span) player.glide(span);
      set({ notice: span ? undefined : `Line ${line.line} did nothing that this run recorded.` });
    },
    setSpeed(speed) {
      set({ speed });
      if (player.playing) start();
    },
    noteLevel(shownLevel) {
      if (shownLevel === get().shownLevel) return;
      set({ shownLevel });
      if (player.playing) start();
    },
    setStepUnit: (stepUnit) => set({ stepUnit }),
    present(analysis, alongside, options) {
      const { speed, panelChosen } = get();
      const span = analysis ? startOf(analysis, options) : START;
      player.load(analysis?.steps, span);
      const node = options.keepView ? selectedNode(get()) : undefined;
      const stillThere = node !== undefined && node < (analysis?.trace.nodes.length ?? 0);
      set({
        ...alongside,
        ...NOTHING_SELECTED,
        ...(stillThere && { selection: { node } }),
        ...(analysis && !panelChosen && !options.keepView && { panel: panelFor(analysis) }),
        analysis,
        keptView: options.keepView ?? false,
        span,
        position: span.to,
        playing: false,
        speed: speedsFor(analysis?.steps.count ?? 0).includes(speed) ? speed : "auto",
      });
      player.seek(span);
      if (!analysis || !(options.autoplay ?? true) || span.to === analysis.replay.length) return;
      // Of a run that carries on from the last, only the new steps need time.
      const play = (): void => start(options.playWithin, options.keepView ? analysis.steps.at(span.to + 1) : 1);
      if (analysis.steps.count <= MOST_STEPS_TIMED_AT_ONCE) return play();
      setTimeout(() => get().analysis === analysis && get().span.to === span.to && play());
    },
  };
};
