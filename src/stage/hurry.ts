/** Two changes this close together are part of a movement. */
const ANIMATION_GAP_MS = 250;
/** Longer than the rest between two steps that are being played. */
const CALM_AFTER_MS = 1000;

/** Tells whether the picture is being changed frame after frame, and says when that has stopped. */
export class Hurry {
  isOn = false;
  readonly #onCalm: () => void;
  #changedAt = -Infinity;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(onCalm: () => void) {
    this.#onCalm = onCalm;
  }

  noteChange(): void {
    const now = performance.now();
    this.isOn ||= now - this.#changedAt < ANIMATION_GAP_MS;
    this.#changedAt = now;
    clearTimeout(this.#timer);
    if (this.isOn) this.#timer = setTimeout(() => this.calm(), CALM_AFTER_MS);
  }

  calm(): void {
    const wasOn = this.isOn;
    this.reset();
    if (wasOn) this.#onCalm();
  }

  reset(): void {
    clearTimeout(this.#timer);
    this.isOn = false;
    this.#changedAt = -Infinity;
  }
}
