import { type ConsoleDetail, type Detail, type HazardDetail } from "../../trace/details";
import { EventType, Printer } from "../../trace/events";
import type { FactDetail } from "../../trace/facts";
import type { LogWriter } from "../../trace/log-writer";
import type { ChunkId, DetailId, NodeInfo, Position, SiteId } from "../../trace/types";
import { bufferOf, isDetached } from "../webidl/buffers";
import { isObject } from "../webidl/promises";
import { ChunkWriter } from "./chunk-writer";
import { describeFailure } from "./describe-value";
import { ChunkSeals } from "./facts/chunk-seals";
import { Decodings } from "./facts/decodings";
import { HeldData } from "./facts/held-data";
import { Timers } from "./facts/timers";
import { TakenChunks } from "./taken-chunks";
import type { Observer } from "./observer";
import { NodeReporter } from "./node-reporter";
import { WatchedPromises } from "./watched-promises";

const NAME_STRENGTH = { parameter: 1, variable: 2 };

const MOST_REMEMBERED_REASONS = 1000;

interface KnownError {
  id: DetailId;
  site: SiteId;
}

const reporters = new WeakMap<object, NodeReporter>();

/** Lets a variable that holds this object name the reporter's node. */
export function setReporter(facade: object, reporter: NodeReporter): void {
  reporters.set(facade, reporter);
}

export interface RecorderOptions {
  /** False keeps the content of chunks out of the trace. */
  previews?: boolean;
}

/** Writes what the engine and the program do to a log. */
export class Recorder {
  readonly traceLog: LogWriter;
  readonly observer: Observer;
  readonly previews: boolean;
  readonly chunks: ChunkWriter;
  readonly takenChunks = new TakenChunks();
  readonly promises = new WatchedPromises();
  readonly seals = new ChunkSeals(this);
  readonly heldData = new HeldData(this);
  readonly decodings = new Decodings(this);
  readonly timers = new Timers(this);
  /** Where and when each TextDecoder and AbortController of the program's was made. */
  readonly births = new WeakMap<object, { site: SiteId; position: Position }>();
  /** The latest error that the program caught. */
  lastCaught?: { error: unknown; position: Position };
  /** The position at which the latest fetch was called. */
  lastFetchAt: Position = -1;
  /** The source, sink or transform whose callback is on the stack. */
  actor?: NodeReporter;
  readonly #errorObjects = new WeakMap<object, KnownError>();
  readonly #errorPrimitives = new Map<unknown, KnownError>();
  readonly #callbackSites = new WeakMap<object, SiteId>();
  readonly #transfers = new WeakMap<ArrayBuffer, Position>();
  #hasTransferred = false;
  #lastAbort: DetailId = 0;

  constructor(log: LogWriter, observer: Observer, { previews = true }: RecorderOptions = {}) {
    this.traceLog = log;
    this.observer = observer;
    this.previews = previews;
    this.chunks = new ChunkWriter(log, observer, previews);
  }

  get position(): Position {
    return this.traceLog.eventCount;
  }

  now(): number {
    return this.observer.now();
  }

  here(): SiteId {
    return this.traceLog.sealed ? 0 : this.observer.here();
  }

  /** Notes that a signal aborts. Returns the call of abort(), or 0 for a timeout, which no line calls. */
  siteOfAbort({ reason }: AbortSignal): SiteId {
    const site = describeFailure(reason, this.observer).name === "TimeoutError" ? 0 : this.here();
    const timer = this.timers.behind(reason);
    const error = this.errorId(reason, site || timer?.site);
    if (error !== this.#lastAbort)
      this.fact({ fact: "aborted", error, site: timer?.site, amount: timer?.delay }, site, undefined, 0, timer?.setAt);
    this.#lastAbort = error;
    return site;
  }

  /** Notes that a worker gets an event. Returns a function to call once nothing extends that event. */
  dispatched(site: SiteId, page?: NodeReporter): () => void {
    const position = this.fact({ fact: "dispatched" }, site, page);
    return () => void this.fact({ fact: "lifetime-over" }, site, undefined, 0, position);
  }

  /** Notes a fetch whose signal has aborted already. */
  fetchTooLate(reason: unknown, site: SiteId): void {
    const timer = this.timers.behindTimeout(reason);
    const about = { error: this.errorId(reason), site: timer?.site, amount: timer?.delay };
    this.fact({ fact: "aborted-already", ...about }, site, undefined, 0, timer?.setAt);
  }

  fetchFailed(error: unknown, site: SiteId): void {
    this.fact({ fact: "fetch-failed", error: this.errorId(error, site) }, site);
  }

  /** Returns the position just after the event. */
  fact(
    fact: Omit<FactDetail, "type">,
    site: SiteId,
    reporter?: NodeReporter,
    chunk: ChunkId = 0,
    value: Position = 0,
  ): Position {
    this.report(EventType.Fact, { type: "fact", ...fact }, site, reporter, chunk, value);
    return this.position;
  }

  /** The node behind one of the engine's objects. */
  reporterOf(value: unknown): NodeReporter | undefined {
    const reporter = isObject(value) ? reporters.get(value) : undefined;
    return reporter?.recorder === this ? reporter : undefined;
  }

  node(info: NodeInfo): NodeReporter {
    return new NodeReporter(this, info);
  }

  /** The first variable to hold an object names it. A parameter does only until a variable comes along. */
  name(value: unknown, name: string, strength: keyof typeof NAME_STRENGTH = "variable"): void {
    const reporter = this.reporterOf(value);
    if (!reporter || reporter.nameStrength >= NAME_STRENGTH[strength]) return;
    reporter.nameStrength = NAME_STRENGTH[strength];
    reporter.report(EventType.Name, undefined, 0, 0, this.text(name));
  }

  awaited(value: unknown, site: SiteId): void {
    this.timers.noteAwait(site);
    this.promises.awaited(value, site);
  }

  log(level: ConsoleDetail["level"], text: string, image?: string): void {
    const line = { type: "console", level, text, ...(image !== undefined && { image }) } as const;
    this.report(EventType.Log, line, this.here(), undefined, 0, this.actor ? Printer.Callback : Printer.Program);
  }

  remark(text: string, site: SiteId = this.here(), reporter?: NodeReporter): void {
    this.report(EventType.Remark, { type: "text", text }, site, reporter);
  }

  uncaught(error: unknown, site?: SiteId): void {
    this.caught(error);
    const detail = this.errorId(error);
    this.traceLog.addEvent(EventType.Uncaught, 0, 0, 0, 0, detail, site || this.siteOfError(error), this.now());
  }

  /** Sees an error that the program met. Only by its error does the platform tell of a use of a detached buffer. */
  caught(error: unknown): void {
    this.lastCaught = { error, position: this.position };
    if (!this.#hasTransferred || !isObject(error) || this.#errorObjects.has(error)) return;
    const { name, message } = describeFailure(error, this.observer);
    if (name !== "TypeError" || !/\bdetached\b/i.test(message)) return;
    const detail = { type: "hazard", hazard: "detached-buffer", text: message, error: this.errorId(error) } as const;
    this.report(EventType.Hazard, detail, this.siteOfError(error));
  }

  /** Sees the program pass on bytes that are empty, as they are if a stream has detached their buffer. */
  sawEmptyBytes(value: unknown): void {
    const buffer = bufferOf(value);
    const transfer = buffer ? this.transferOf(buffer) : 0;
    if (transfer === 0 || !isDetached(buffer as ArrayBuffer)) return;
    this.report(
      EventType.Hazard,
      { type: "hazard", hazard: "detached-buffer", text: "" },
      this.here(),
      undefined,
      0,
      transfer,
    );
  }

  /** Returns the index of the event. */
  hazard(
    hazard: Omit<HazardDetail, "type">,
    reporter?: NodeReporter,
    chunk: ChunkId = 0,
    site: SiteId = this.here(),
  ): number {
    this.report(EventType.Hazard, { type: "hazard", ...hazard }, site, reporter, chunk);
    return this.position - 1;
  }

  /** Notes that the next event detaches a buffer of the program's. */
  transferring(buffer: ArrayBuffer): void {
    this.#hasTransferred = true;
    this.#transfers.set(buffer, this.position + 1);
  }

  /** The position just after the event that detached a buffer, or 0. */
  transferOf(buffer: ArrayBuffer): Position {
    return this.#transfers.get(buffer) ?? 0;
  }

  text(text: string): DetailId {
    return this.traceLog.addDetail({ type: "text", text });
  }

  /** The id of an error or a reason; 0 for undefined. `site` is for an error that the engine makes on a call's behalf. */
  errorId(error: unknown, site: SiteId = 0): DetailId {
    if (error === undefined || this.traceLog.sealed) return 0;
    const known = isObject(error) ? this.#errorObjects.get(error) : this.#errorPrimitives.get(error);
    if (known) return known.id;
    const failure = describeFailure(error, this.observer);
    const from = this.observer.siteOfError(error) || site;
    const thrown = this.observer.wasThrown?.(error);
    const id = this.traceLog.addDetail({ type: "error", ...failure, site: from, ...(thrown && { thrown }) });
    if (this.#errorPrimitives.size === MOST_REMEMBERED_REASONS) this.#errorPrimitives.clear();
    if (isObject(error)) this.#errorObjects.set(error, { id, site: from });
    else this.#errorPrimitives.set(error, { id, site: from });
    return id;
  }

  /** The id of an error that the trace already has, or 0. */
  knownErrorId(error: unknown): DetailId {
    return (isObject(error) && this.#errorObjects.get(error)?.id) || 0;
  }

  siteOfError(error: unknown): SiteId {
    const known = isObject(error) ? this.#errorObjects.get(error) : undefined;
    return this.observer.siteOfError(error) || (known?.site ?? 0);
  }

  siteOfCallback(callback: object): SiteId {
    let site = this.#callbackSites.get(callback);
    if (site === undefined) this.#callbackSites.set(callback, (site = this.observer.siteOfCallback?.(callback) ?? 0));
    return site;
  }

  /** Reports an event that need not have a node. */
  report(
    type: EventType,
    detail: Detail,
    site: SiteId,
    reporter?: NodeReporter,
    chunk: ChunkId = 0,
    value: number = 0,
  ): void {
    const node = reporter?.recorder === this ? reporter.id : 0;
    this.traceLog.addEvent(type, node, 0, chunk, value, this.traceLog.addDetail(detail), site, this.now());
  }
}
