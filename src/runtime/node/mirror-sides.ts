import { Buffer } from "buffer";
import type { NodeReporter } from "../../engine/recording/node-reporter";
import { Callback, EventType, FinishKind, Route } from "../../trace/events";
import type { ChunkId, NodeInfo } from "../../trace/types";
import type { Readable, Writable } from "./streams";

/** Makes a node for the call that is under way. */
export type MakeNode = (kind: NodeInfo["kind"], label: string, traits?: Partial<NodeInfo>) => NodeReporter;

interface Queued {
  value: unknown;
  chunk: ChunkId;
  size: number;
}

/** What both ends of a Node stream have in the trace: a queue, and something that holds it. */
abstract class Side {
  readonly node: NodeReporter;
  /** The source, sink or transform behind it. */
  readonly worker: NodeReporter;
  holder?: NodeReporter;
  isOver = false;
  protected readonly queue: Queued[] = [];
  protected readonly makeNode: MakeNode;

  constructor(node: NodeReporter, worker: NodeReporter, makeNode: MakeNode) {
    this.node = node;
    this.worker = worker;
    this.makeNode = makeNode;
  }

  /** Node's streams have no locks, so the picture shows whatever used the stream last as its holder. */
  hold(holder: NodeReporter | undefined): void {
    if (holder === this.holder) return;
    if (this.holder) this.node.report(EventType.Unlock, this.holder);
    if (holder) this.node.report(EventType.Lock, holder);
    this.holder = holder;
  }

  protected enqueue(producer: NodeReporter, value: unknown): void {
    const isBinary = typeof value === "string" || ArrayBuffer.isView(value);
    const size = this.node.info.unit === "chunks" || !isBinary ? 1 : Buffer.byteLength(value as string);
    const chunk = producer.makeChunk(value);
    this.queue.push({ value, chunk, size });
    this.node.report(EventType.Enqueue, producer, chunk, size);
  }

  protected discard(): void {
    for (const { chunk, size } of this.queue.splice(0)) this.node.report(EventType.Discard, undefined, chunk, size);
  }
}

export class ReadableSide extends Side {
  #queued = 0;
  #isDisturbed = false;
  #isClosing = false;

  /** The program takes chunks itself, by read(), a `data` listener or a loop, unless they are piped. */
  consumer(): NodeReporter {
    if (!this.holder) this.hold(this.makeNode("reader", "reader", { userDriven: true }));
    return this.holder!;
  }

  pushed(value: unknown): void {
    if (this.isOver || this.#isClosing || value === undefined) return;
    if (value === null) {
      this.#isClosing = true;
      return this.node.report(EventType.CloseRequest, this.worker);
    }
    if (this.node.info.unit === "bytes" && Object(value).length === 0) return;
    this.enqueue(this.worker, value);
    this.#queued += this.queue.at(-1)!.size;
  }

  /** A read can take several chunks, or part of one. A chunk is shown leaving once all of it has gone. */
  emitted(value: unknown, stream: Readable): void {
    const { node, queue } = this;
    const consumer = this.consumer();
    while (queue.length > 0 && this.#queued - queue[0].size >= stream.readableLength) {
      const { chunk, size } = queue.shift()!;
      this.#queued -= size;
      this.#disturb(consumer);
      node.report(EventType.Read, consumer);
      node.report(EventType.Deliver, consumer, chunk, Route.Queue);
      consumer.take(value, chunk);
    }
  }

  ended(): void {
    if (this.isOver) return;
    this.#isClosing = true;
    this.discard();
    this.node.report(EventType.Close, this.worker);
    this.#end(FinishKind.Done);
  }

  destroyed(error: unknown): void {
    const { node, holder } = this;
    if (this.isOver) return;
    // Node destroys a stream with an AbortError when a loop leaves it early.
    const isCancelled = !error || Object(error).code === "ABORT_ERR";
    if (isCancelled) this.#disturb(holder);
    node.reportError(
      isCancelled ? EventType.Cancel : EventType.Error,
      isCancelled ? holder : this.worker,
      error ?? undefined,
    );
    this.discard();
    if (isCancelled) node.report(EventType.CancelSettled, holder);
    this.#end(isCancelled ? FinishKind.Cancelled : FinishKind.Failed, error ?? undefined);
  }

  #disturb(by: NodeReporter | undefined): void {
    if (!this.#isDisturbed) this.node.report(EventType.Disturb, by);
    this.#isDisturbed = true;
  }

  #end(outcome: FinishKind, error?: unknown): void {
    const { holder } = this;
    this.isOver = this.worker.streamEnded = true;
    if (holder?.info.kind !== "pipe") return;
    this.hold(undefined);
    holder.finish(outcome, error);
  }
}

export class WritableSide extends Side {
  /** How many of the queued chunks the sink is working on. With `writev` it takes all that wait. */
  #inFlight = 0;
  #isClosing = false;
  #writer?: NodeReporter;

  /** `pipe` is what writes, if the program does not. */
  written(value: unknown, stream: Writable, pipe?: NodeReporter): void {
    if (this.isOver || this.#isClosing || value === null || value === undefined) return;
    this.hold(pipe ?? (this.#writer ??= this.makeNode("writer", "writer", { userDriven: true })));
    this.enqueue(pipe ?? this.holder!.enter(), value);
    this.begin(stream);
  }

  begin(stream: Writable, isCorked: boolean = stream.writableCorked > 0): void {
    if (this.#inFlight > 0 || this.queue.length === 0 || isCorked) return;
    this.#inFlight = stream._writev ? this.queue.length : 1;
    this.#process();
    this.worker.report(EventType.Call, undefined, 0, this.#callback);
  }

  /** The sink has called back. */
  finished(stream: Writable, error: unknown): void {
    if (this.isOver || this.#inFlight === 0) return;
    if (error)
      return this.worker.report(EventType.Throw, undefined, 0, this.#callback, this.node.recorder.errorId(error));
    this.worker.report(EventType.Return, undefined, 0, this.#callback);
    while (this.#inFlight > 0) {
      this.node.report(EventType.Processed, this.worker, this.queue.shift()!.chunk);
      if (--this.#inFlight > 0) this.#process();
    }
    this.begin(stream);
  }

  closing(): void {
    if (!this.isOver && !this.#isClosing) this.node.report(EventType.CloseRequest, this.holder);
    this.#isClosing = true;
  }

  closed(): void {
    if (this.isOver) return;
    this.isOver = true;
    this.node.report(EventType.Close, this.holder);
    if (this.holder !== this.#writer) this.hold(undefined);
  }

  destroyed(error: unknown): void {
    if (this.isOver) return;
    this.isOver = true;
    if (!error) this.node.report(EventType.Abort, this.holder);
    for (const type of [EventType.Erroring, EventType.Error])
      this.node.reportError(type, this.worker, error ?? undefined);
    this.discard();
    if (this.holder !== this.#writer) this.hold(undefined);
  }

  get #callback(): Callback {
    return this.worker.info.kind === "transform" ? Callback.Transform : Callback.Write;
  }

  #process(): void {
    const { value, chunk } = this.queue[0];
    this.node.report(EventType.Process, this.worker, chunk);
    this.worker.take(value, chunk);
  }
}
