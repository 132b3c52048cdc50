import type { Api } from "../../../trace/apis";
import { Awaited, Callback } from "../../../trace/events";
import { callbackBits, called, createNode } from "../../recording/origin";
import type { NodeReporter } from "../../recording/node-reporter";
import { refuse, refuseLocked, refuseReleased } from "../../recording/refuse";
import { Arguments } from "../../webidl/convert";
import { illegalConstructor, Interface } from "../../webidl/interface";
import { Deferred, rejecting, type LazyPromise } from "../../webidl/promises";
import { convertStrategy, countingStrategy, extractStrategy } from "../strategy";
import { Writable } from "../writable";
import { WritableController } from "../writable-controller";
import { Writer } from "../writer";

/** https://streams.spec.whatwg.org/#ws-class */
export class WritableStream {
  constructor(underlyingSink: unknown = undefined, strategy: unknown = undefined) {
    writableStreams.attach(this, createFromSink(underlyingSink, strategy));
  }

  get locked(): boolean {
    return writableStreams.self(this).locked;
  }

  abort(reason: unknown = undefined): Promise<undefined> {
    return rejecting(() => unlocked(writableStreams.self(this), "abort").abort(reason));
  }

  close(): Promise<undefined> {
    return rejecting(() => close(unlocked(writableStreams.self(this), "close")));
  }

  getWriter(): WritableStreamDefaultWriter {
    return writers.wrap(acquireWriter(writableStreams.self(this), "getWriter"));
  }
}

/** https://streams.spec.whatwg.org/#default-writer-class */
export class WritableStreamDefaultWriter {
  constructor(stream: unknown) {
    const operation = "new WritableStreamDefaultWriter";
    const writable = writableStreams.find(stream);
    if (!writable) throw new Arguments(operation).refuse("it takes a WritableStream.");
    writers.attach(this, acquireWriter(writable, operation));
  }

  get closed(): Promise<undefined> {
    return rejecting(() => watched(writers.self(this), writers.self(this).closed, Awaited.Closed));
  }

  get desiredSize(): number | null {
    return heldBy(writers.self(this), "desiredSize").controller.desiredSize;
  }

  get ready(): Promise<undefined> {
    return rejecting(() => watched(writers.self(this), writers.self(this).ready, Awaited.Ready));
  }

  abort(reason: unknown = undefined): Promise<undefined> {
    return rejecting(() => {
      const writer = writers.self(this);
      return heldBy(writer, "abort").abort(reason, writer.reporter.enter());
    });
  }

  close(): Promise<undefined> {
    return rejecting(() => {
      const writer = writers.self(this);
      return close(heldBy(writer, "close"), writer.reporter.enter().noteClosing());
    });
  }

  releaseLock(): void {
    const writer = writers.self(this);
    if (!writer.stream) return;
    writer.reporter.enter();
    writer.release();
  }

  write(chunk: unknown = undefined): Promise<undefined> {
    return rejecting(() => {
      const writer = writers.self(this);
      heldBy(writer, "write");
      const request = new Deferred();
      writer.reporter.enterForChunk();
      writer.write(chunk, request);
      return request.promise;
    });
  }
}

/** https://streams.spec.whatwg.org/#ws-default-controller-class */
export class WritableStreamDefaultController {
  constructor() {
    throw illegalConstructor();
  }

  get signal(): AbortSignal {
    return controllers.self(this).signal;
  }

  error(error: unknown = undefined): void {
    const controller = controllers.self(this);
    controller.errorIfNeeded(error, controller.stream.consumer.enter());
  }
}

export const writableStreams = new Interface<WritableStream, Writable>(
  WritableStream,
  "WritableStream",
  (s) => s.reporter,
);
const writers = new Interface<WritableStreamDefaultWriter, Writer>(
  WritableStreamDefaultWriter,
  "WritableStreamDefaultWriter",
  (writer) => writer.reporter,
);
const controllers = new Interface<WritableStreamDefaultController, WritableController>(
  WritableStreamDefaultController,
  "WritableStreamDefaultController",
);

function unlocked(stream: Writable, operation: Api): Writable {
  if (stream.locked) throw refuseLocked(operation, stream.reporter);
  stream.reporter.enter();
  return stream;
}

function heldBy({ stream, reporter }: Writer, operation: Api): Writable {
  if (!stream) throw refuseReleased(operation, reporter);
  return stream;
}

/** AcquireWritableStreamDefaultWriter: https://streams.spec.whatwg.org/#acquire-writable-stream-default-writer */
function acquireWriter(stream: Writable, operation: Api): Writer {
  if (stream.locked) throw refuseLocked(operation, stream.reporter);
  return new Writer(stream, createNode("writer", "writer", called(operation), { userDriven: true }));
}

function close(stream: Writable, writer?: NodeReporter): Promise<undefined> {
  if (!stream.ended && !stream.closeQueuedOrInFlight) return stream.close(writer);
  const refusal = {
    reason: "ended",
    operation: "close",
    node: writer ?? stream.reporter,
    stream: stream.reporter,
  } as const;
  throw refuse(refusal, `the stream is ${stream.ended ? stream.state : "closing"} already.`);
}

function watched({ stream, reporter }: Writer, { pending, promise }: LazyPromise, what: Awaited): Promise<undefined> {
  if (stream && pending) reporter.recorder.promises.watch(promise, { stream: stream.reporter, holder: reporter, what });
  return promise;
}

/**
 * SetUpWritableStreamDefaultControllerFromUnderlyingSink:
 * https://streams.spec.whatwg.org/#set-up-writable-stream-default-controller-from-underlying-sink
 */
function createFromSink(underlyingSink: unknown, strategyArgument: unknown): Writable {
  const origin = called("new WritableStream");
  const args = new Arguments(origin.api);
  args.optionalObject(underlyingSink, "The sink");
  const init = convertStrategy(strategyArgument, args);
  const sink = args.dictionary(underlyingSink, "The sink");
  const abort = args.callback(sink.abort, "abort");
  const closeSink = args.callback(sink.close, "close");
  const start = args.callback(sink.start, "start");
  const { type } = sink;
  const write = args.callback(sink.write, "write");
  if (type !== undefined) throw args.refuse("a sink may not have a type.", RangeError);
  const strategy = extractStrategy(init, countingStrategy(1), args);

  const callbacks = callbackBits({ Start: start, Write: write, Close: closeSink, Abort: abort });
  const reporter = createNode("writable", "writable", origin, strategy.traits);
  const consumer = createNode("sink", "sink", origin, { owner: reporter.id, userDriven: true, callbacks });
  const controller = new WritableController(new Writable(reporter, consumer), strategy);
  const facade = controllers.wrap(controller);
  controller.start({
    start: () => start && consumer.run(Callback.Start, start, underlyingSink, [facade]),
    write: (chunk) => consumer.invoke(Callback.Write, write, underlyingSink, [chunk, facade]),
    close: () => consumer.invoke(Callback.Close, closeSink, underlyingSink, []),
    abort: (reason) => consumer.invoke(Callback.Abort, abort, underlyingSink, [reason]),
  });
  return controller.stream;
}
