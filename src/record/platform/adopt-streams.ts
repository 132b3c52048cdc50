import { createNode, type Origin } from "../../engine/recording/origin";
import { ByteController } from "../../engine/streams/byte-controller";
import type { Labels } from "../../engine/streams/byte-source";
import { DefaultController } from "../../engine/streams/default-controller";
import { Readable } from "../../engine/streams/readable";
import { Relay, type Outlet } from "../../engine/streams/relay";
import { byteStrategy, countingStrategy } from "../../engine/streams/strategy";
import { Writable } from "../../engine/streams/writable";
import { WritableController } from "../../engine/streams/writable-controller";
import type { Bytes } from "../../engine/webidl/buffers";
import { noop } from "../../engine/webidl/promises";
import { Callback, FinishKind } from "../../trace/events";

/** One of the engine's streams that stands in front of one of the platform's. */
export interface Adopted<Stream> {
  stream: Stream;
  /** Gives the platform's stream its lock back, unless the engine's is in use. */
  release(): void;
}

const readables = new WeakMap<ReadableStream, Adopted<Readable>>();
const writables = new WeakMap<WritableStream, Adopted<Writable>>();

const PLATFORM: Labels = { stream: "stream", source: "platform" };

/** The platform's stream is locked at the first read, and is read only as the engine's is. `signal` can abort it. */
export function adoptReadable(
  theirs: ReadableStream,
  origin: Origin,
  labels: Labels = PLATFORM,
  signal?: AbortSignal | null,
): Adopted<Readable> {
  const known = readables.get(theirs);
  if (known) return known;
  const bytes = isByteStream(theirs);
  const strategy = bytes ? byteStrategy() : countingStrategy(0);
  const stream = Readable.withSource(labels, origin, { stream: strategy.traits });
  const { producer } = stream;
  const controller = bytes ? new ByteController(stream) : new DefaultController(stream, strategy);
  const outlet: Outlet = {
    enqueue: (chunk) => controller.enqueue(chunk as Bytes),
    close() {
      if (controller instanceof ByteController) controller.finish();
      else controller.close();
      producer.finish(FinishKind.Done);
    },
    error(error) {
      producer.recorder.errorId(error, origin.site);
      producer.threw(Callback.Pull, error);
      stream.error(error);
      if (signal?.aborted) producer.recorder.siteOfAbort(signal);
    },
  };
  let reader: ReadableStreamDefaultReader | undefined;
  let relay: Relay | undefined;
  const pull = (): Promise<void> => (relay ??= new Relay((reader = theirs.getReader()), outlet)).pull();
  controller.start({
    start: noop,
    pull: () => producer.invoke(Callback.Pull, pull, undefined, []),
    cancel(reason) {
      relay?.stop();
      producer.finish(FinishKind.Cancelled, reason);
      return (reader ?? theirs).cancel(reason);
    },
  });
  const release = (): void => {
    if (stream.locked) return;
    readables.delete(theirs);
    relay?.stop();
    reader?.releaseLock();
  };
  readables.set(theirs, { stream, release });
  return { stream, release };
}

/** Throws the platform's error if its stream is locked. */
function isByteStream(stream: ReadableStream): boolean {
  stream.getReader().releaseLock();
  try {
    stream.getReader({ mode: "byob" }).releaseLock();
    return true;
  } catch {
    return false;
  }
}

export function adoptWritable(theirs: WritableStream, origin: Origin, label: string = "platform"): Adopted<Writable> {
  const known = writables.get(theirs);
  if (known) return known;
  const writer = theirs.getWriter();
  const strategy = countingStrategy(1);
  const reporter = createNode("writable", "writable", origin, strategy.traits);
  const sink = createNode("sink", label, origin, { owner: reporter.id });
  const stream = new Writable(reporter, sink);
  const controller = new WritableController(stream, strategy);
  let released = false;
  controller.start({
    start: noop,
    write: (chunk) => sink.invoke(Callback.Write, () => writer.write(chunk), undefined, []),
    close: () => sink.invoke(Callback.Close, () => writer.close(), undefined, []),
    abort: (reason) => sink.invoke(Callback.Abort, () => writer.abort(reason), undefined, []),
  });
  writer.closed.catch((error: unknown) => {
    if (!released) controller.errorIfNeeded(error);
  });
  const release = (): void => {
    if (stream.locked) return;
    writables.delete(theirs);
    released = true;
    writer.releaseLock();
  };
  writables.set(theirs, { stream, release });
  return { stream, release };
}
