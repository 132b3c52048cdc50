import { titleOf, type LiveFinding } from "../../trace/live-feed";
import { Replay } from "../../trace/replay";
import type { RunEnd, Trace } from "../../trace/types";
import { pendingWaits } from "../../trace/waits";
import { ownFindings } from "../findings";
import { FINISHED, LONG_WAIT, RUNNING, WAITING } from "./endings";
import type { Pipeline } from "./pipeline";
import { summaryOf } from "./summarise";

/** How many milliseconds an ended pipeline must be quiet for, if all its streams have ended or some are only unread. */
const SETTLING = { ended: 200, unread: 2000 };
/** An open pipeline is checked no more often than this, and only once it has doubled in length. */
const INTERVAL = 3000;
/** A server repeats itself. After this many pipelines of one shape, only one in so many is checked. */
const EACH_OF_A_SHAPE = 50;
const SHAPE_STRIDE = 100;
const MOST_SHAPES = 10_000;
/** The milliseconds that one round may take, so that the viewer is still answered. */
const LONGEST_ROUND = 50;

/** The times are on the checker's clock. */
interface Watch {
  changedAt: number;
  endedAt?: number;
  checkedAt: number;
  checkedEvents: number;
  /** A check of a long pipeline is slow, so an alarm cannot have another until then. */
  restsUntil: number;
}

export interface CheckerHost {
  now(): number;
  traceOf(pipeline: Pipeline, end: RunEnd): Trace;
  found(pipeline: Pipeline, findings: LiveFinding[]): void;
  /** It has ended, and is not checked since many like it were. */
  skipped(): void;
}

/** Decides when to look for findings in each pipeline, while the program runs. */
export class Checker {
  readonly #host: CheckerHost;
  /** Those that have changed since their last full check. */
  readonly #watches = new Map<Pipeline, Watch>();
  readonly #shapes = new Map<number, number>();

  constructor(host: CheckerHost) {
    this.#host = host;
  }

  changed(pipeline: Pipeline): void {
    const now = this.#host.now();
    const watch = this.#watches.get(pipeline);
    if (watch) watch.changedAt = now;
    else this.#watches.set(pipeline, { changedAt: now, checkedAt: now, checkedEvents: 0, restsUntil: 0 });
    if (!pipeline.isWaiting) return;
    pipeline.isWaiting = false;
    this.#host.found(
      pipeline,
      pipeline.findings.filter(({ kind }) => kind !== "stall"),
    );
  }

  forget(pipeline: Pipeline): void {
    this.#watches.delete(pipeline);
  }

  /** Checks the pipelines that are due. */
  round(): void {
    const now = this.#host.now();
    for (const [pipeline, watch] of this.#watches) {
      if (this.#host.now() - now > LONGEST_ROUND) return;
      const { hasEnded, openStreams, events } = pipeline;
      const patience =
        !hasEnded || !pipeline.isAtRest ? LONG_WAIT : SETTLING[openStreams.size > 0 ? "unread" : "ended"];
      if (hasEnded) watch.endedAt ??= now;
      if (now - watch.changedAt >= patience) {
        if (hasEnded) this.conclude(pipeline, FINISHED);
        else this.#checkWaiting(pipeline);
      } else if (pipeline.isAlarmed && now >= watch.restsUntil) this.#checkAlarm(pipeline, watch);
      else if (now - watch.checkedAt >= INTERVAL && events.count >= 2 * watch.checkedEvents) {
        Object.assign(watch, { checkedAt: now, checkedEvents: events.count });
        // Work that goes on long after its request has ended was left behind.
        const isLeftBehind = now - (watch.endedAt ?? now) >= LONG_WAIT;
        if (this.#isWorthChecking(pipeline)) this.#check(pipeline, isLeftBehind ? FINISHED : RUNNING);
      }
    }
  }

  /** The last check of a pipeline, unless it changes again. */
  conclude(pipeline: Pipeline, end: RunEnd): void {
    if (!this.#watches.delete(pipeline) || (!pipeline.isListed && !pipeline.isAlarmed)) return;
    if (pipeline.isAlarmed || pipeline.findings.length > 0 || this.#isWorthChecking(pipeline))
      this.#check(pipeline, end);
    else this.#host.skipped();
  }

  #check(pipeline: Pipeline, end: RunEnd): void {
    pipeline.isAlarmed = false;
    this.#host.found(pipeline, this.#findingsOf(pipeline, end));
  }

  /** An error is told at once. Anything milder may yet be made good, so it waits for a later check. */
  #checkAlarm(pipeline: Pipeline, watch: Watch): void {
    const start = this.#host.now();
    const isKnown = ({ kind, line }: LiveFinding): boolean =>
      pipeline.findings.some((known) => known.kind === kind && known.line === line);
    const findings = this.#findingsOf(pipeline, RUNNING);
    pipeline.isAlarmed = false;
    this.#host.found(
      pipeline,
      findings.filter((finding) => finding.severity === "error" || isKnown(finding)),
    );
    watch.checkedEvents = 0;
    watch.restsUntil = start + 10 * (this.#host.now() - start);
  }

  #checkWaiting(pipeline: Pipeline): void {
    this.#watches.delete(pipeline);
    const trace = this.#host.traceOf(pipeline, WAITING);
    pipeline.isWaiting = !pipeline.truncated && pendingWaits(new Replay(trace)).length > 0;
    const stalls = pipeline.isWaiting ? ownFindings(trace).filter(({ kind }) => kind === "stall") : [];
    const waited = `${titleOf(summaryOf(pipeline))} has waited ${LONG_WAIT / 1000} seconds with nothing moving.`;
    const waits = stalls.map((stall): LiveFinding => {
      return {
        ...stall,
        severity: "warning",
        message: `${waited} If nothing more comes, this is why. ${stall.message}`,
      };
    });
    this.#host.found(pipeline, [...waits, ...this.#findingsOf(pipeline, RUNNING)]);
  }

  #findingsOf(pipeline: Pipeline, end: RunEnd): LiveFinding[] {
    return ownFindings(this.#host.traceOf(pipeline, pipeline.truncated ? RUNNING : end));
  }

  #isWorthChecking({ shape }: Pipeline): boolean {
    if (this.#shapes.size === MOST_SHAPES) this.#shapes.clear();
    const seen = (this.#shapes.get(shape) ?? 0) + 1;
    this.#shapes.set(shape, seen);
    return seen <= EACH_OF_A_SHAPE || seen % SHAPE_STRIDE === 0;
  }
}
