/** Two changes this close together are part of a movement. */
const ANIMATION_GAP_MS = 250;
/** Longer than the rest between two steps that are being played. */
const CALM_AFTER_MS = 1000;
/** Jumps show no movement, so the eye gains nothing from more of them than this allows. */
const JUMP_EVERY_MS = 45;

/** Tells whether the picture is being changed frame after frame, and says when that has stopped. */
export class RedrawWatcher {
  isOn = false;
  readonly #onCalm: () => void;
  #changedAt = -Infinity;
  #timer?: ReturnType<typeof setTimeout>;
  #paintedAt = -Infinity;
  #latePaint?: ReturnType<typeof setTimeout>;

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

  /** Paints at once, unless this is one of many quick jumps, of which only the latest is then painted. */
  pace(isJump: boolean, paint: () => void): void {
    clearTimeout(this.#latePaint);
    const wait = this.isOn && isJump ? this.#paintedAt + JUMP_EVERY_MS - performance.now() : 0;
    const paintNow = (): void => {
      this.#paintedAt = performance.now();
      paint();
    };
    if (wait > 0) this.#latePaint = setTimeout(paintNow, wait);
    else paintNow();
  }

  calm(): void {
    const wasOn = this.isOn;
    this.reset();
    if (wasOn) this.#onCalm();
  }

  reset(): void {
    clearTimeout(this.#timer);
    clearTimeout(this.#latePaint);
    this.isOn = false;
    this.#changedAt = -Infinity;
  }
}
