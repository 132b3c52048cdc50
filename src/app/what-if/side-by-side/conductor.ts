import { createStore, type StoreApi } from "zustand";
import type { Analysis } from "../../../analysis/analyse";
import type { Held } from "../../../analysis/timeline/held";
import { countBelow } from "../../../trace/event-index";
import { LONGEST_PLAYBACK_MS, type Speed } from "../../playback/pace";
import type { AppStore } from "../../store";
import { heldAtMoments, mergeByTime, type Both, type Moments } from "./moments";

const MOMENT_MS = 700;
/** Faster than this, several moments pass in one tick. */
const SHORTEST_TICK_MS = 100;
/** A movement needs about this long. */
const SHORTEST_GLIDE_MS = 300;

export interface Beat {
  moment: number;
  playing: boolean;
  speed: Speed;
}

/** Moves two stores together. If anything else moves one, such as a click on a finding, the other follows. */
export class Conductor {
  readonly moments: Moments;
  readonly held: Both<Held>;
  /** The top of the scale that both runs are drawn on. */
  readonly scale: number;
  readonly beat: StoreApi<Beat>;
  readonly #stores: Both<AppStore>;
  readonly #runs: Both<Analysis>;
  #timer?: ReturnType<typeof setTimeout>;
  #moving = false;

  constructor(stores: Both<AppStore>, runs: Both<Analysis>) {
    this.#stores = stores;
    this.#runs = runs;
    this.moments = mergeByTime(runs);
    this.held = heldAtMoments(runs, this.moments);
    this.scale = Math.max(this.held[0].peak, this.held[1].peak);
    this.beat = createStore<Beat>(() => ({ moment: 0, playing: false, speed: "auto" }));
  }

  /** Takes over from the page's own player, and returns what hands back. */
  start(): () => void {
    const { player, position } = this.#stores[0].getState();
    const wasPlaying = player.playing;
    this.seek(wasPlaying ? 0 : this.#momentOf(0, position));
    if (wasPlaying) this.play();
    const undo = this.#stores.flatMap((store, side) => [
      store.getState().player.subscribe(() => this.#follow(side)),
      store.subscribe(({ badgeQuestion, running }) => (badgeQuestion || running) && this.pause()),
    ]);
    return () => {
      this.pause();
      for (const step of undo) step();
    };
  }

  seek(moment: number, animate: boolean = false): void {
    this.pause();
    this.#show(moment, animate);
  }

  step(by: number, animate: boolean = false): void {
    this.seek(this.beat.getState().moment + by, animate);
  }

  /** Plays on from here, or from the start if this is the end. */
  play(): void {
    this.seek(this.beat.getState().moment % Math.max(1, this.moments.count));
    this.beat.setState({ playing: true });
    const tick = (): void => {
      const { moment, speed: chosen } = this.beat.getState();
      const speed = chosen === "auto" ? Math.max(1, (this.moments.count * MOMENT_MS) / LONGEST_PLAYBACK_MS) : chosen;
      const by = Math.ceil((SHORTEST_TICK_MS * speed) / MOMENT_MS);
      const wait = (by * MOMENT_MS) / speed;
      this.#show(moment + by, wait >= SHORTEST_GLIDE_MS);
      if (moment + by >= this.moments.count) this.pause();
      else this.#timer = setTimeout(tick, wait);
    };
    tick();
  }

  pause(): void {
    clearTimeout(this.#timer);
    if (this.beat.getState().playing) this.beat.setState({ playing: false });
  }

  togglePlay(): void {
    if (this.beat.getState().playing) this.seek(this.beat.getState().moment);
    else this.play();
  }

  /** `leader` is a side that is already there. */
  #show(wanted: number, animate: boolean, leader?: number): void {
    const moment = Math.max(0, Math.min(this.moments.count, wanted));
    this.beat.setState({ moment });
    this.#moving = true;
    this.#stores.forEach((store, side) => {
      if (side === leader || !this.#isCurrent(side)) return;
      const { player } = store.getState();
      const span = this.#runs[side].steps.span(this.moments.steps[side][moment]);
      if (animate) player.glide(span);
      else player.seek(span);
    });
    this.#moving = false;
  }

  #follow(side: number): void {
    if (this.#moving || !this.#isCurrent(side)) return;
    const { player } = this.#stores[side].getState();
    // The page's own key for playing knows only the page's store.
    if (player.playing) return this.togglePlay();
    const step = this.#runs[side].steps.at(player.target.to);
    if (step === this.moments.steps[side][this.beat.getState().moment]) return;
    this.pause();
    this.#show(this.#momentOf(side, player.target.to), false, side);
  }

  #momentOf(side: number, position: number): number {
    return countBelow(this.moments.steps[side], this.#runs[side].steps.at(position));
  }

  /** A store gets its next run a little before this is stopped. */
  #isCurrent(side: number): boolean {
    return this.#stores[side].getState().analysis === this.#runs[side];
  }
}
