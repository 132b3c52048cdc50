import type { LiveFinding, PipelineId } from "../../trace/live-feed";
import type { RuleName } from "../../trace/rules";
import type { RunEnd, Trace } from "../../trace/types";
import { ownFindings } from "../findings";
import { blameOwnLines } from "../libraries";
import { LIVE_LIMITS } from "../limits";
import { assemble } from "./assemble";
import { Checker } from "./checker";
import { endOf, endOfIdle, FINISHED, RUNNING, TRUNCATED, WAITING, type Exit } from "./endings";
import { FindingLedger, keyOf } from "./ledger";
import { tellDropped } from "./notices";
import type { Pipeline } from "./pipeline";
import { Recording, type Keeper } from "./recording";
import { PipelineStore } from "./store";

export interface MonitorOptions {
  /** What the person calls the program. */
  program: string;
  /** What to say if the program makes no pipeline. */
  ifNothingRecorded: string;
  rules?: RuleName[];
  scenario?: string;
  /** Hears of each different finding once, as soon as it is found. */
  onFinding?(finding: LiveFinding): void;
  limits?: typeof LIVE_LIMITS;
  /** In milliseconds. */
  now?(): number;
}

export interface Conclusion {
  findings: LiveFinding[];
  /** The part of the trace that shows how the recording ended. Unless pipelines were dropped, that is all of it. */
  judged: Trace;
  /** All that was kept. */
  trace(): Trace;
}

/** Hears of the listed pipelines. */
export interface PipelineListener {
  changed(pipeline: Pipeline): void;
  removed(pipeline: Pipeline, into?: Pipeline): void;
}

/** Follows a running program: keeps its pipelines within the limits, and finds their findings as they come. */
export class Monitor implements Keeper {
  readonly program: string;
  readonly store: PipelineStore;
  readonly ledger: FindingLedger;
  listener?: PipelineListener;
  recordingCount = 0;
  /** Set once the program has ended. */
  conclusion?: Conclusion;

  readonly #options: MonitorOptions;
  readonly #checker: Checker;
  #hasLostTrack = false;
  #isQuiet = false;

  constructor(options: MonitorOptions) {
    const { program, limits = LIVE_LIMITS, onFinding, now = () => performance.now() } = options;
    this.#options = options;
    this.program = program;
    this.store = new PipelineStore(limits);
    this.ledger = new FindingLedger(limits, (finding) => this.#isQuiet || onFinding?.(finding));
    this.#checker = new Checker({
      now,
      traceOf: (pipeline, end) => blameOwnLines(this.#assemble([pipeline], end)),
      found: (pipeline, findings) => this.#found(pipeline, findings),
      skipped: () => this.store.dropped.unchecked++,
    });
  }

  /** Sentences that say what was dropped, or that nothing was recorded. */
  get notices(): string[] {
    const { dropped, hasListedAny } = this.store;
    return hasListedAny ? tellDropped(dropped, this.#hasLostTrack) : [this.#options.ifNothingRecorded];
  }

  /** For a process or a page that is about to send its first batch. */
  newRecording(): Recording {
    this.recordingCount++;
    return new Recording(this);
  }

  /** Call it several times a second. */
  tick(): void {
    this.#checker.round();
    this.trim();
  }

  /** Drops what is over the limits, after a last look at it. */
  trim(): void {
    for (const pipeline of this.store.surplus()) {
      const wasExample = this.store.examples.has(pipeline);
      this.#checker.conclude(pipeline, endSoFar(pipeline));
      if (wasExample || !this.store.examples.has(pipeline)) this.#drop(pipeline);
    }
  }

  /** Judges a recording that has ended. */
  conclude(recording: Recording, exit?: Exit): Conclusion {
    const pipelines = this.store.pipelines.filter((pipeline) => pipeline.recording === recording);
    const hasAll = this.store.dropped.finished + this.store.dropped.open === 0;
    const traceOf = (some: Pipeline[]): Trace => {
      const trace = this.#assemble(some, endOf(recording.farewell, exit), recording);
      if (some.some(({ truncated }) => truncated) && trace.end === FINISHED) trace.end = TRUNCATED;
      if (recording.farewell.idle && trace.end === FINISHED) trace.end = endOfIdle(trace);
      return blameOwnLines(trace);
    };
    const judged = traceOf(hasAll ? pipelines : pipelines.filter(mayBearOnTheEnd));
    const findings = ownFindings(judged);
    for (const finding of findings) this.ledger.add(finding);

    // Each pipeline gets its own findings for the list, but a trace of the whole run has the last word.
    const isWhole = (this.#isQuiet = hasAll && judged.end.kind !== "limit");
    for (const pipeline of pipelines) this.#checker.conclude(pipeline, endSoFar(pipeline));
    this.#isQuiet = false;
    const open = pipelines.filter(({ hasEnded }) => !hasEnded);
    recording.hasEnded = true;
    for (const pipeline of open) this.#keep(pipeline);

    const keys = new Set(findings.map(keyOf));
    const earlier = isWhole ? [] : this.ledger.findings.filter((finding) => !keys.has(keyOf(finding)));
    return { findings: [...findings, ...earlier], judged, trace: () => (hasAll ? judged : traceOf(pipelines)) };
  }

  /** The findings of some pipelines, taken together. */
  findingsOf(pipelines: Pipeline[], end: RunEnd): LiveFinding[] {
    return pipelines.length === 0 ? [] : ownFindings(blameOwnLines(this.#assemble(pipelines, end)));
  }

  /** All that is kept at this moment. */
  wholeTrace(end: RunEnd = RUNNING): Trace {
    return this.conclusion?.trace() ?? blameOwnLines(this.#assemble(this.store.pipelines, end));
  }

  /** One pipeline so far, unless it was dropped. */
  traceOf(id: PipelineId): Trace | undefined {
    const pipeline = this.store.pipelines.find((one) => one.isListed && one.id === id);
    return pipeline && blameOwnLines(this.#assemble([pipeline], pipeline.isWaiting ? WAITING : endSoFar(pipeline)));
  }

  changed(pipeline: Pipeline): void {
    this.#checker.changed(pipeline);
    this.#keep(pipeline);
  }

  merged(pipeline: Pipeline, into: Pipeline): void {
    this.ledger.replace(pipeline, []);
    this.#remove(pipeline, into);
    if (pipeline.id !== 0) this.changed(into);
  }

  lostTrack(recording: Recording): void {
    this.#hasLostTrack = true;
    for (const pipeline of this.store.pipelines) {
      if (pipeline.recording === recording && !pipeline.hasEnded) this.#drop(pipeline);
    }
  }

  #found(pipeline: Pipeline, findings: LiveFinding[]): void {
    if (findings.length + pipeline.findings.length === 0 && !pipeline.isWaiting) return;
    if (this.ledger.replace(pipeline, findings)) this.store.examples.add(pipeline);
    else this.store.examples.delete(pipeline);
    this.#keep(pipeline);
  }

  #keep(pipeline: Pipeline): void {
    this.store.keep(pipeline);
    if (pipeline.id !== 0) this.listener?.changed(pipeline);
  }

  #drop(pipeline: Pipeline): void {
    if (pipeline.isListed) this.store.dropped[pipeline.hasEnded ? "finished" : "open"]++;
    pipeline.recording.forget(pipeline);
    this.ledger.forget(pipeline);
    this.#remove(pipeline);
  }

  #remove(pipeline: Pipeline, into?: Pipeline): void {
    this.#checker.forget(pipeline);
    this.store.remove(pipeline);
    if (pipeline.id !== 0) this.listener?.removed(pipeline, into);
  }

  #assemble(pipelines: Pipeline[], end: RunEnd, main?: Recording): Trace {
    const { rules = [], scenario } = this.#options;
    return assemble(pipelines, end, { rules, scenario, main });
  }
}

function mayBearOnTheEnd({ isListed, hasEnded, isAtRest, isAlarmed, truncated, findings }: Pipeline): boolean {
  return !isListed || !hasEnded || !isAtRest || isAlarmed || truncated || findings.length > 0;
}

function endSoFar({ truncated, hasEnded, isAtRest }: Pipeline): RunEnd {
  if (truncated) return TRUNCATED;
  return hasEnded && isAtRest ? FINISHED : RUNNING;
}
