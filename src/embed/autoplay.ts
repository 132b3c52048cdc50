import type { AppStore } from "../app/store";

/** Lets a run play only while its picture can be seen. */
export class Autoplay {
  readonly #store: AppStore;
  #inView = false;
  /** True while playback is owed: it was asked for, or cut off, out of view. */
  #owed = false;

  constructor(store: AppStore) {
    this.#store = store;
  }

  start(): void {
    this.#owed = true;
    this.#playIfOwed();
  }

  cancel(): void {
    this.#owed = false;
    this.#store.getState().pause();
  }

  setInView(inView: boolean): void {
    this.#inView = inView;
    const { playing, pause } = this.#store.getState();
    if (inView) return this.#playIfOwed();
    if (playing) pause();
    this.#owed ||= playing;
  }

  #playIfOwed(): void {
    if (!this.#owed || !this.#inView) return;
    this.#owed = false;
    this.#store.getState().play();
  }
}
