import type { Dropped } from "../../trace/live-feed";
import type { LIVE_LIMITS } from "../limits";
import type { Pipeline } from "./pipeline";

/** Holds the pipelines of every recording of one program, and knows which must go to stay within the limits. */
export class PipelineStore {
  readonly dropped: Dropped = { finished: 0, open: 0, unchecked: 0 };
  /** Those that are kept as examples of a finding. They are the last to go. */
  readonly examples = new Set<Pipeline>();

  /** Each with its weight, and the one that changed longest ago first. */
  readonly #weights = new Map<Pipeline, number>();
  readonly #limits: typeof LIVE_LIMITS;
  #weight = 0;
  #lastId = 0;

  constructor(limits: typeof LIVE_LIMITS) {
    this.#limits = limits;
  }

  get pipelines(): Pipeline[] {
    return [...this.#weights.keys()];
  }

  /** About how many bytes they take. */
  get weight(): number {
    return this.#weight;
  }

  /** True once any pipeline has been listed. */
  get hasListedAny(): boolean {
    return this.#lastId > 0;
  }

  /** Takes in a pipeline that is new or has changed. */
  keep(pipeline: Pipeline): void {
    const { weight } = pipeline;
    if (pipeline.isListed) pipeline.id ||= ++this.#lastId;
    this.#weight += weight - (this.#weights.get(pipeline) ?? 0);
    this.#weights.delete(pipeline);
    this.#weights.set(pipeline, weight);
  }

  remove(pipeline: Pipeline): void {
    this.#weight -= this.#weights.get(pipeline) ?? 0;
    this.#weights.delete(pipeline);
    this.examples.delete(pipeline);
  }

  /** The pipelines that are over the limits, the least wanted first. The caller removes each, or makes it an example. */
  *surplus(): Generator<Pipeline> {
    const { memory, endedPipelines, openPipelines } = this.#limits;
    if (this.#weight <= memory && this.#weights.size <= Math.min(endedPipelines, openPipelines)) return;
    const [unlisted, ended, open]: Pipeline[][] = [[], [], []];
    for (const pipeline of this.#weights.keys()) {
      if (!this.examples.has(pipeline))
        (!pipeline.isListed ? unlisted : pipeline.hasEnded ? ended : open).push(pipeline);
    }
    yield* this.#oldest(unlisted, endedPipelines);
    yield* this.#oldest(ended, endedPipelines);
    yield* this.#oldest(open, openPipelines);
    yield* this.#oldest([...this.examples], Infinity);
  }

  *#oldest(pipelines: Pipeline[], most: number): Generator<Pipeline> {
    let spare = pipelines.length - most;
    for (const pipeline of pipelines) {
      if (spare-- <= 0 && this.#weight <= this.#limits.memory) return;
      yield pipeline;
    }
  }
}
