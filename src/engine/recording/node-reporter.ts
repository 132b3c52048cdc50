import { EventType, LinkKind, FinishKind, type Callback } from "../../trace/events";
import type { ChunkId, DetailId, NodeId, NodeInfo, Position, SiteId } from "../../trace/types";
import { isUint8Array, lengthOfBytes } from "../webidl/buffers";
import type { Callable } from "../webidl/convert";
import { FULFILLED, isObject, rejectedWith, resolvedWith } from "../webidl/promises";
import type { Recorder } from "./recorder";

const apply = Reflect.apply;
/** A few lines of logging and cleaning up may stand between a `catch` and its close(). */
const EVENTS_SINCE_CATCH = 8;

/** One node's line to the trace. */
export class NodeReporter {
  readonly recorder: Recorder;
  readonly id: NodeId;
  readonly info: NodeInfo;
  /** The place in the program that this node is now acting for. */
  site: SiteId;
  /** The last chunk to reach this node: the parent of what it makes next. */
  holding: ChunkId = 0;
  nameStrength = 0;
  readonly createdAt: Position;
  /** For a source, true once its stream is closed, cancelled or errored; for a sink, once it is told to close. */
  streamEnded = false;
  /** For a transform, the last value that it enqueued, and whether it has enqueued since it was last given a chunk. */
  lastMade: unknown;
  madeSinceTaking = false;
  /** The last value that the callback now running has enqueued, and its chunk. */
  madeInCall: unknown;
  lastChunkMade: ChunkId = 0;
  #lastMadeAt: Position = 0;
  #made = 0;
  #pendingCallbacks = 0;
  /** The nodes whose chunks the program carries here by hand. */
  #feeders?: Set<NodeReporter>;
  /** The one of them that a callback of this source last read from. */
  #pumped?: NodeReporter;

  constructor(recorder: Recorder, info: NodeInfo) {
    this.recorder = recorder;
    this.info = info;
    this.site = info.site;
    this.createdAt = recorder.position;
    this.id = recorder.traceLog.addNode(info);
    this.report(EventType.Create);
  }

  /** Notes that the program is calling this node. */
  enter(): this {
    this.site = this.recorder.here();
    return this;
  }

  /** Notes a read(), enqueue() or write(), of which there may be millions. */
  enterForChunk(): this {
    const { observer, traceLog } = this.recorder;
    if (!observer.hereAgain || traceLog.sealed) return this.enter();
    this.site = observer.hereAgain(this);
    return this;
  }

  /** An event belongs to the line that `other` is acting for, or else to this node's. */
  report(
    type: EventType,
    other?: NodeReporter,
    chunk: ChunkId = 0,
    value: number = 0,
    detail: DetailId = 0,
    site: SiteId = (other ?? this).site,
  ): void {
    const { recorder } = this;
    // A stream can outlive its recording and meet one from the next, whose ids mean nothing here.
    if (other && other.recorder !== recorder) return;
    recorder.traceLog.addEvent(type, this.id, other ? other.id : 0, chunk, value, detail, site, recorder.now());
  }

  reportError(type: EventType, other: NodeReporter | undefined, error: unknown): void {
    this.report(type, other, 0, 0, this.recorder.errorId(error));
  }

  linkFrom(upstream: NodeReporter, kind: LinkKind = LinkKind.Flow): void {
    this.report(EventType.Link, upstream, 0, kind, 0, this.site);
  }

  finish(outcome: FinishKind, error?: unknown): void {
    this.report(
      EventType.Finish,
      undefined,
      0,
      outcome,
      outcome === FinishKind.Done ? 0 : this.recorder.errorId(error),
    );
  }

  /** Takes a chunk from a stream. If the program is the one who gets it, it may turn up again. */
  take(value: unknown, chunk: ChunkId): void {
    this.holding = chunk;
    this.madeSinceTaking = false;
    if (this.info.userDriven) this.recorder.takenChunks.add({ value, chunk, reporter: this });
  }

  /** The chunk for a value that this node puts into a stream. A byte stream has by then detached what it was `given`. */
  makeChunk(value: unknown, given: unknown = value): ChunkId {
    const { kind, userDriven } = this.info;
    const log = this.recorder.traceLog;
    if (kind === "pipe" && this.holding) return this.holding;
    if (kind === "tee" && this.holding) return log.addChunkCopy(this.holding, log.chunkNumber(this.holding));
    if (userDriven) this.#noteMaking(value, given);
    const chunk = this.recorder.chunks.add(value, ++this.#made, this.holding);
    log.setChunkMaker(chunk, this.id);
    return (this.lastChunkMade = chunk);
  }

  /** Notes that the program is closing a stream through this node. */
  noteClosing(): this {
    const lastCaught = this.#justCaught();
    if (!lastCaught) return this;
    const error = this.recorder.errorId(lastCaught.error);
    this.recorder.fact({ fact: "closed-after-catch", error }, this.site, this, 0, lastCaught.position);
    return this;
  }

  /** Notes that no more chunks will come to this reader, sink or transform. */
  noteInputEnded(): void {
    this.streamEnded = true;
    if (this.info.userDriven) this.recorder.heldData.inputEnded(this);
  }

  /** Notes a read by the program. Made from within a source's callback, it shows that the source is a pump. */
  noteRead(): void {
    const { actor } = this.recorder;
    if (actor?.info.kind !== "source") return;
    actor.#feedFrom(this);
    actor.#pumped = this;
  }

  /** Runs a callback of this source, sink or transform, and gives back what it returns or throws. */
  run(callback: Callback, steps: Callable, thisValue: unknown, args: unknown[]): unknown {
    const { recorder } = this;
    const caller = recorder.actor;
    this.site = (this.info.userDriven && recorder.siteOfCallback(steps)) || this.info.site;
    this.#pendingCallbacks |= 1 << callback;
    this.report(EventType.Call, undefined, 0, callback);
    recorder.actor = this;
    try {
      const result: unknown = apply(steps, thisValue, args);
      if (!isObject(result)) this.returned(callback);
      return result;
    } catch (error) {
      this.threw(callback, error);
      throw error;
    } finally {
      recorder.actor = caller;
      this.madeInCall = undefined;
    }
  }

  /** Runs a callback whose result is a promise. Whoever reacts to that promise calls `returned` or `threw`. */
  invoke(callback: Callback, steps: Callable | undefined, thisValue: unknown, args: unknown[]): Promise<unknown> {
    if (!steps) return FULFILLED;
    try {
      const result = this.run(callback, steps, thisValue, args);
      return isObject(result) ? resolvedWith(result) : FULFILLED;
    } catch (error) {
      return rejectedWith(error);
    }
  }

  returned(callback: Callback): void {
    if (!this.#settle(callback)) return;
    if (this.streamEnded && this.info.kind === "source") this.recorder.timers.noteLateReturn(this);
    this.report(EventType.Return, undefined, 0, callback);
  }

  threw(callback: Callback, error: unknown): void {
    if (!this.#settle(callback)) return;
    this.site = this.recorder.siteOfError(error) || this.site;
    this.report(EventType.Throw, undefined, 0, callback, this.recorder.errorId(error));
  }

  #settle(callback: Callback): boolean {
    const pending = (this.#pendingCallbacks & (1 << callback)) !== 0;
    this.#pendingCallbacks &= ~(1 << callback);
    return pending;
  }

  #noteMaking(value: unknown, given: unknown): void {
    const { recorder, info } = this;
    // To send on the rest of a failed input tells nobody of the failure.
    if (!this.#justCaught() || !recorder.heldData.isRestOfInput(value)) this.#lastMadeAt = recorder.position;
    if (recorder.actor === this) this.madeInCall = value;
    if (info.kind === "transform") {
      this.lastMade = value;
      this.madeSinceTaking = true;
    } else this.#traceRelay(given);
    if (info.kind === "source") recorder.timers.noteFeeding(this);
    if (isUint8Array(value) && lengthOfBytes(value) === 0) recorder.sawEmptyBytes(value);
  }

  /** The error that the program has just caught, if this node has made nothing since. */
  #justCaught(): Recorder["lastCaught"] {
    const { lastCaught, position } = this.recorder;
    const isFresh = lastCaught && lastCaught.position > this.#lastMadeAt;
    return isFresh && position - lastCaught.position <= EVENTS_SINCE_CATCH ? lastCaught : undefined;
  }

  /** Finds the chunk, if any, that the program made this value from. */
  #traceRelay(value: unknown): void {
    const { actor, takenChunks } = this.recorder;
    const taken = takenChunks.findObject(value);
    const feeder = taken?.reporter ?? (actor?.info.kind === "sink" ? actor : this.#pumped);
    const chunk = taken?.chunk ?? feeder?.holding ?? 0;
    if (chunk === this.holding) return;
    if (!feeder || chunk === 0 || this.#isAncestorOf(chunk)) {
      this.holding = 0;
      return;
    }
    this.#feedFrom(feeder);
    this.holding = chunk;
    this.report(EventType.Forward, feeder, chunk, 0, 0, this.site);
  }

  /** True if the chunk descends from one that this node made, as when a source sends one object again and again. */
  #isAncestorOf(chunk: ChunkId): boolean {
    const { traceLog } = this.recorder;
    for (let id = chunk; id !== 0; id = traceLog.chunkParent(id)) if (traceLog.chunkMaker(id) === this.id) return true;
    return false;
  }

  #feedFrom(feeder: NodeReporter): void {
    if ((this.#feeders ??= new Set()).has(feeder)) return;
    this.#feeders.add(feeder);
    this.linkFrom(feeder, LinkKind.Relay);
  }
}
