import type { Analysis } from "../../analysis/analyse";
import type { Position, Trace } from "../../trace/types";
import { analyseTrace, type Task, type TaskOptions } from "../background";
import { messageOf } from "../ui/message-of";
import type { AppState, Slice } from ".";

export interface ShowOptions {
  /** Where the picture starts: 0 by default. A function sees the new run first. */
  startAt?: Position | "end" | ((analysis: Analysis) => Position);
  /** True by default. */
  autoplay?: boolean;
  /** How many milliseconds autoplay may take to reach the end. */
  playWithin?: number;
  /** Keeps the selection, the zoom and the open panel, for a run that carries on from the last. */
  keepView?: boolean;
}

export interface RunProgress {
  events: number;
  time: number;
}

export interface RunSlice {
  analysis?: Analysis;
  /** The source that gave `analysis`. Undefined for a trace that was opened, whose sources cannot be edited or run. */
  ranSource?: string;
  running: boolean;
  progress?: RunProgress;
  /** What is being done with a big trace, while that takes a while. */
  task?: Task;
  /** Shows the progress of some work as `task`, for as long as it takes. */
  whileBusy<T>(work: (options: TaskOptions) => Promise<T>, signal?: AbortSignal): Promise<T>;
  /** Resolves with what is then shown, or with undefined if a later run took over or this one could not start. */
  run(options?: ShowOptions): Promise<Analysis | undefined>;
  /** Ends the run under way, and shows what it has recorded. */
  stop(): void;
  /** Shows a trace, with its own sources, and runs nothing. */
  loadTrace(trace: Trace, options?: ShowOptions): Promise<Analysis | undefined>;
  clearRun(): void;
}

/** Whether the program has been edited since the run that is shown, so that its line numbers may be wrong. */
export function isStale({ ranSource, source }: AppState): boolean {
  return ranSource !== undefined && ranSource !== source;
}

/** Whether the editor shows the sources of an opened trace, rather than the program. */
export function isViewingTrace({ analysis, ranSource }: AppState): boolean {
  return analysis !== undefined && ranSource === undefined;
}

export const runSlice: Slice<RunSlice> = (set, get) => {
  /** A run that is stopped still shows what it has recorded, and one that is abandoned shows nothing. */
  let current: { stop: AbortController; abandon: AbortController } | undefined;

  function abandon(): void {
    current?.stop.abort();
    current?.abandon.abort();
    current = undefined;
  }

  async function show(
    getTrace: (signal: AbortSignal) => Promise<Trace>,
    ranSource: string | undefined,
    options: ShowOptions,
  ): Promise<Analysis | undefined> {
    abandon();
    const attempt = (current = { stop: new AbortController(), abandon: new AbortController() });
    get().pause();
    set({ running: true, progress: undefined });
    try {
      const trace = await getTrace(attempt.stop.signal);
      if (current !== attempt) return undefined;
      const analysis = await get().whileBusy((task) => analyseTrace(trace, task), attempt.abandon.signal);
      if (current !== attempt) return undefined;
      get().present(analysis, { ranSource, running: false, progress: undefined }, options);
      return analysis;
    } catch (error) {
      if (current === attempt) set({ running: false, notice: `The run could not be shown: ${messageOf(error)}` });
      return undefined;
    }
  }

  return {
    running: false,
    run(options = {}) {
      const { source, name, rules, scenario } = get();
      const record = async (signal: AbortSignal): Promise<Trace> => {
        const [{ runInSandbox }, completion] = await Promise.all([
          import("../../sandbox"),
          get().complete(),
          // Most runs are small, so the code that analyses them arrives while the program runs.
          import("../../analysis/analyse"),
        ]);
        const onProgress = (progress: RunProgress): void => {
          if (!signal.aborted) set({ progress });
        };
        return runInSandbox({ source, name, rules, scenario, added: completion?.added }, { signal, onProgress });
      };
      return show(record, source, options);
    },
    async whileBusy(work, signal) {
      let shown: Task | undefined;
      const onProgress = (task: Task): void => {
        if (!signal?.aborted) set({ task: (shown = { ...task }) });
      };
      try {
        return await work({ signal, onProgress });
      } finally {
        if (shown && get().task === shown) set({ task: undefined });
      }
    },
    stop: () => current?.stop.abort(),
    loadTrace: (trace, options = {}) => show(() => Promise.resolve(trace), undefined, options),
    clearRun() {
      abandon();
      get().present(undefined, { ranSource: undefined, running: false, progress: undefined }, {});
    },
  };
};
