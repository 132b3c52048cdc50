import { emptySurvey, type SurveyedRun } from "../../trace/survey";
import type { RunRequest } from "../protocol";
import { supervise, type RunningWorker, type StartWorker, type WorkerListener } from "../supervisor";

/** The many runs of one stress, one after another. They share a worker, as starting one takes longer than most runs. */
export class RunSeries {
  readonly #start: StartWorker;
  readonly #signal?: AbortSignal;
  #worker?: RunningWorker;
  #listener?: WorkerListener;

  constructor(start: StartWorker, signal?: AbortSignal) {
    this.#start = start;
    this.#signal = signal;
  }

  /** `fresh` asks for a worker that no program has touched. Rejects once the signal has aborted. */
  readonly run = async (request: RunRequest, fresh: boolean = false): Promise<SurveyedRun> => {
    if (fresh) this.close();
    let survey = emptySurvey();
    const trace = await supervise({ ...request, survey: true }, this.#borrow, {
      signal: this.#signal,
      onSurvey: (made) => (survey = made),
    });
    // It may still be busy, or short of memory.
    if (trace.end.kind === "limit") this.close();
    this.#signal?.throwIfAborted();
    return { trace, survey };
  };

  close(healthy: boolean = true): void {
    this.#worker?.kill(healthy);
    this.#worker = undefined;
  }

  readonly #borrow: StartWorker = (request, listener) => {
    this.#listener = listener;
    if (this.#worker) this.#worker.runNext(request);
    const worker: RunningWorker = (this.#worker ??= this.#start(request, {
      // A worker that has been let go may still have its say.
      onMessage: (data) => this.#worker === worker && this.#listener?.onMessage(data),
      onLost: (end) => {
        if (this.#worker !== worker) return;
        this.close(false);
        this.#listener?.onLost(end);
      },
    }));
    return { ...worker, kill: (healthy) => healthy || this.close(false) };
  };
}
