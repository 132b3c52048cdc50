import { siteAsWritten, withAddedLines } from "../trace/added-lines";
import { joinDeltas, type TraceDelta } from "../trace/delta";
import { TraceLog } from "../trace/log";
import { inSlices, type Work } from "../trace/slices";
import { emptySurvey } from "../trace/survey";
import type { RunEnd, Trace } from "../trace/types";
import { checkReferences, validateDelta, validateEnd } from "../trace/validate";
import { validateSurvey } from "../trace/validate-survey";
import { limitMessage, LIMITS } from "./limits";
import { normaliseText } from "./program-text";
import type { RunOptions, RunRequest } from "./protocol";

export interface WorkerListener {
  /** The program shares a realm with whatever posts these, so nothing about them is trusted. */
  onMessage(data: unknown): void;
  /** The worker is gone, or never came. */
  onLost(end: RunEnd): void;
}

export interface RunningWorker {
  /** `healthy` is false if it stopped answering. */
  kill(healthy: boolean): void;
  /** Runs another program once this one has ended, and reports to the same listener. */
  runNext(request: RunRequest): void;
}

/** Starts a run somewhere that it can be killed. */
export type StartWorker = (request: RunRequest, listener: WorkerListener) => RunningWorker;

/** How much longer than its own guards a run gets, so that they can stop it first and name the line. */
const GRACE = 2_000;
const LONGEST_START = 60_000;

export const STOPPED: RunEnd = { kind: "limit", message: "Stopped before its end, as you asked." };
const NEVER_STARTED: RunEnd = { kind: "error", message: "The program's worker did not start. Run it again." };
const SILENT: RunEnd = {
  kind: "limit",
  message: `Stopped: the program ran out of memory, or spent more than the limit of ${LIMITS.computeTime / 1000} s inside one call, such as a regular expression or eval().`,
};

/** Gathers a run's trace as it grows, so that there is one however the run ends. */
export function supervise(request: RunRequest, start: StartWorker, options: RunOptions = {}): Promise<Trace> {
  const { signal, onProgress, onSurvey } = options;
  const source = normaliseText(request.source);
  const { name = "program.js", rules = [], added = [], scenario } = request;
  const gathered = new GatheredTrace({
    sources: [{ name, text: source }],
    rules,
    ...(scenario && { scenario }),
    ...(added.length > 0 && { added }),
  });
  if (signal?.aborted) return inSlices(gathered.finish(STOPPED));
  if (source.length > LIMITS.sourceCharacters) {
    return inSlices(gathered.finish({ kind: "limit", message: limitMessage("sourceCharacters") }));
  }

  return new Promise((resolve) => {
    let over = false;
    let watchdog = setTimeout(() => finish(NEVER_STARTED, false), LONGEST_START);
    const onAbort = (): void => finish(STOPPED, true);
    signal?.addEventListener("abort", onAbort);
    const { kill } = start(
      { ...request, source: withAddedLines(source, added), name, rules },
      { onMessage, onLost: (end) => finish(end, false) },
    );

    function onMessage(data: unknown): void {
      if (over) return;
      if (gathered.isEmpty) {
        clearTimeout(watchdog);
        watchdog = setTimeout(() => finish(SILENT, false), LIMITS.computeTime + GRACE);
      }
      let end: RunEnd | undefined;
      try {
        end = gathered.add(data);
        if (end) onSurvey?.(validateSurvey(Object(data).survey ?? emptySurvey()));
      } catch (fault) {
        end = damaged(fault);
      }
      if (end) finish(end, true);
      else onProgress?.({ events: gathered.events, time: gathered.time });
    }

    function finish(end: RunEnd, healthy: boolean): void {
      if (over) return;
      over = true;
      clearTimeout(watchdog);
      signal?.removeEventListener("abort", onAbort);
      kill(healthy);
      resolve(inSlices(gathered.finish(end)));
    }
  });
}

type Program = Pick<Trace, "sources" | "rules" | "added" | "scenario">;

class GatheredTrace {
  events = 0;
  time = 0;
  readonly #deltas: TraceDelta[] = [];
  readonly #program: Program;

  constructor(program: Program) {
    this.#program = program;
  }

  get isEmpty(): boolean {
    return this.#deltas.length === 0;
  }

  /** Returns the run's end if this report is the last, and throws if it is not a report. */
  add(data: unknown): RunEnd | undefined {
    const report: { delta?: unknown; end?: unknown } = Object(data);
    const delta = validateDelta(report.delta);
    const events = this.events + delta.events.type.length;
    if (events > LIMITS.events) return { kind: "limit", message: limitMessage("events") };
    this.#deltas.push(delta);
    this.events = events;
    this.time = delta.events.time.at(-1) ?? this.time;
    return report.end === undefined ? undefined : validateEnd(report.end);
  }

  *finish(end: RunEnd): Work<Trace> {
    const nothing = new TraceLog().toTrace(end);
    const trace = { ...(this.isEmpty ? nothing : yield* joinDeltas(this.#deltas.splice(0))), ...this.#program, end };
    try {
      yield* checkReferences(trace);
      const { added } = this.#program;
      return added ? { ...trace, sites: trace.sites.map((site) => siteAsWritten(site, added)) } : trace;
    } catch (fault) {
      return { ...nothing, ...this.#program, end: damaged(fault) };
    }
  }
}

function damaged(fault: unknown): RunEnd {
  const cause = fault instanceof Error ? fault.message : String(fault);
  return { kind: "error", message: `The run sent back a damaged trace (${cause}). Does it alter built-in objects?` };
}
