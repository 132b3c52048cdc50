import EventEmitter from "events";
import type { NodeReporter } from "../../engine/recording/node-reporter";
import type { Callable } from "../../engine/webidl/convert";
import { Callback, FinishKind } from "../../trace/events";
import type { NodeInfo } from "../../trace/types";
import type { NodeKit } from "./kit";
import { ReadableSide, WritableSide, type MakeNode } from "./mirror-sides";
import { Duplex, Readable, Transform, Writable } from "./streams";

type Method = (...args: never[]) => unknown;

/**
 * Draws Node's streams. They run unchanged, and what they do is written to the trace in the terms of web streams: a
 * Readable is a source with a queue, a Writable a queue with a sink, and pipe() a pipe.
 */
export function mirrorStreams({ recorder, setReporter }: NodeKit): void {
  const readables = new WeakMap<object, ReadableSide>();
  const writables = new WeakMap<object, WritableSide>();
  const pipes = new WeakMap<object, { to: object; node: NodeReporter }>();
  /** The streams whose `data` listeners are running, innermost last. */
  const emitting: object[] = [];

  const makeNode: MakeNode = (kind, label, traits) =>
    recorder.node({ kind, label, api: "nodeStream", site: recorder.here(), ...traits });
  const queueTraits = (isObjectMode: boolean, highWaterMark: number): Partial<NodeInfo> => ({
    highWaterMark,
    unit: isObjectMode ? "chunks" : "bytes",
  });

  function addReadable(stream: Readable, transform?: NodeReporter): NodeReporter {
    const traits = queueTraits(stream.readableObjectMode, stream.readableHighWaterMark);
    const node = makeNode("readable", transform ? "readable" : "Readable", { ...traits, owner: transform?.id });
    const source = transform ?? makeNode("source", "Node source", { owner: node.id, userDriven: true });
    node.linkFrom(source);
    readables.set(stream, new ReadableSide(node, source, makeNode));
    if (!transform) watchPulls(stream, source);
    return node;
  }

  function addWritable(stream: Writable, transform?: NodeReporter): NodeReporter {
    const traits = queueTraits(stream.writableObjectMode, stream.writableHighWaterMark);
    const node = makeNode("writable", transform ? "writable" : "Writable", { ...traits, owner: transform?.id });
    const sink = transform ?? makeNode("sink", "Node sink", { owner: node.id, userDriven: true });
    sink.linkFrom(node);
    const side = new WritableSide(node, sink, makeNode);
    writables.set(stream, side);
    before(Reflect.get(stream, "_writableState"), "onwrite", (_, error) => side.finished(stream, error));
    return node;
  }

  // Every stream's constructor comes here. That of a Duplex comes twice, once for each of its ends.
  before(EventEmitter, "init", (stream: object) => {
    if (stream instanceof Duplex && !Reflect.get(stream, "_writableState")) return;
    const transform =
      stream instanceof Transform ? makeNode("transform", "Transform", { userDriven: true }) : undefined;
    const writable = Reflect.get(stream, "_writableState") && addWritable(stream as Writable, transform);
    const readable = Reflect.get(stream, "_readableState") && addReadable(stream as Readable, transform);
    if (readable ?? writable) setReporter(stream, transform ?? readable ?? writable);
  });

  before(Readable.prototype, "push", (stream, value) => readables.get(stream)?.pushed(value));
  before(Readable.prototype, "read", (stream, size) => size !== 0 && noteReading(stream));
  before(Readable.prototype, "resume", noteReading);
  function noteReading(stream: Readable): void {
    const side = readables.get(stream);
    if (side && !side.isOver) side.consumer().noteRead();
  }

  before(Readable.prototype, "pipe", (stream: Readable, to: object) => {
    const [from, into] = [readables.get(stream), writables.get(to)];
    // The stage gives a stream one pipe. Any further ones are drawn as writers.
    if (!from || !into || from.isOver || pipes.has(stream)) return;
    const node = makeNode("pipe", "pipe", { api: "pipe", options: [] });
    pipes.set(stream, { to, node });
    from.hold(node);
    if (!into.isOver) into.hold(node);
  });
  before(Readable.prototype, "unpipe", (stream: Readable, to?: object) => {
    const pipe = pipes.get(stream);
    if (!pipe || (to && to !== pipe.to)) return;
    pipes.delete(stream);
    const [from, into] = [readables.get(stream), writables.get(pipe.to)];
    if (into?.holder === pipe.node) into.hold(undefined);
    if (from?.holder !== pipe.node) return;
    from.hold(undefined);
    pipe.node.finish(FinishKind.Cancelled);
  });

  for (const { prototype } of [Writable, Duplex]) {
    const written = (stream: Writable, value: unknown): void => {
      const pipe = pipes.get(emitting.at(-1) ?? stream);
      writables.get(stream)?.written(value, stream, pipe?.to === stream ? pipe.node : undefined);
    };
    before(prototype, "write", written);
    before(prototype, "end", (stream: Writable, value: unknown) => {
      if (typeof value !== "function") written(stream, value);
      writables.get(stream)?.closing();
    });
    before(prototype, "uncork", (stream: Writable) => writables.get(stream)?.begin(stream, stream.writableCorked > 1));
  }
  for (const { prototype } of [Readable, Writable]) {
    before(prototype, "destroy", (stream: object, error: unknown) => {
      readables.get(stream)?.destroyed(error);
      writables.get(stream)?.destroyed(error);
    });
  }

  const { emit } = EventEmitter.prototype;
  Reflect.set(
    Object.getPrototypeOf(Readable.prototype),
    "emit",
    function (this: Readable, type: string, ...values: unknown[]) {
      if (type === "data") readables.get(this)?.emitted(values[0], this);
      else if (type === "end") readables.get(this)?.ended();
      else if (type === "finish") writables.get(this)?.closed();
      if (type !== "data") return emit.call(this, type, ...values);
      emitting.push(this);
      try {
        return emit.call(this, type, ...values);
      } finally {
        emitting.pop();
      }
    },
  );
}

/** Reports each `_read()`, which also lets the recorder see a source that gets its chunks from another stream. */
function watchPulls(stream: Readable, source: NodeReporter): void {
  let pull = stream._read;
  const watched = (size: number): void => {
    source.run(Callback.Pull, pull as Callable, stream, [size]);
    source.returned(Callback.Pull);
  };
  Object.defineProperty(stream, "_read", { get: () => watched, set: (next) => (pull = next), enumerable: false });
}

/** Has `watch` see each call of a method first, with the object that it is called on. */
function before(owner: object, name: string, watch: (self: never, ...args: never[]) => unknown): void {
  const method: Method = Reflect.get(owner, name);
  Reflect.set(owner, name, function (this: never, ...args: never[]) {
    watch(this, ...args);
    return method.apply(this, args);
  });
}
