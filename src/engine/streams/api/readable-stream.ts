import type { Api } from "../../../trace/apis";
import { Callback } from "../../../trace/events";
import { callbackBits, called } from "../../recording/origin";
import { refuseLocked } from "../../recording/refuse";
import { AsyncSequence } from "../../webidl/async-sequence";
import { Arguments, optional } from "../../webidl/convert";
import { alias, Interface } from "../../webidl/interface";
import { rejecting } from "../../webidl/promises";
import { ByteController } from "../byte-controller";
import { tee } from "../create-tee";
import { DefaultController } from "../default-controller";
import { fromIterable } from "../from-iterable";
import { pipeThrough, pipeTo, type PipeOptions } from "../pipe";
import { Readable } from "../readable";
import { byteStrategy, convertStrategy, countingStrategy, extractStrategy } from "../strategy";
import type { Writable } from "../writable";
import { iterate } from "./async-iterator";
import { byteControllers, defaultControllers } from "./readable-controllers";
import { acquireReader, byobReaders, defaultReaders } from "./readers";
import type { ReadableStreamBYOBReader, ReadableStreamDefaultReader } from "./readers";
import { writableStreams } from "./writable-stream";

// Optional arguments have defaults throughout, which gives each method the `length` that Web IDL does.
/** https://streams.spec.whatwg.org/#rs-class */
export class ReadableStream {
  declare [Symbol.asyncIterator]: (options?: unknown) => AsyncIterableIterator<unknown>;

  constructor(underlyingSource: unknown = undefined, strategy: unknown = undefined) {
    readableStreams.attach(this, createFromSource(underlyingSource, strategy));
  }

  static from(asyncIterable: unknown): ReadableStream {
    const origin = called("ReadableStream.from");
    return readableStreams.wrap(fromIterable(new AsyncSequence(asyncIterable, new Arguments(origin.api)), origin));
  }

  get locked(): boolean {
    return readableStreams.self(this).locked;
  }

  cancel(reason: unknown = undefined): Promise<undefined> {
    return rejecting(() => {
      const stream = unlocked(readableStreams.self(this), "cancel");
      stream.reporter.enter();
      return stream.cancel(reason);
    });
  }

  getReader(options: unknown = undefined): ReadableStreamDefaultReader | ReadableStreamBYOBReader {
    const stream = readableStreams.self(this);
    const args = new Arguments("getReader");
    const byob = args.oneOf(args.dictionary(options, "The options").mode, ["byob"], "mode") === "byob";
    return (byob ? byobReaders : defaultReaders).wrap(acquireReader(stream, args.operation, byob));
  }

  pipeThrough(transform: unknown, options: unknown = undefined): ReadableStream {
    const source = readableStreams.self(this);
    const origin = called("pipeThrough");
    const args = new Arguments(origin.api);
    const pair = args.dictionary(transform, "The transform");
    const readable = readableStreams.find(pair.readable);
    const writable = readable && writableStreams.find(pair.writable);
    if (!writable) throw args.refuse("it takes a TransformStream, or an object with a readable and a writable stream.");
    const converted = convertPipeOptions(options, args);
    pipeThrough(unlocked(source, origin.api), unlocked(writable, origin.api), origin, converted);
    return readableStreams.wrap(readable);
  }

  pipeTo(destination: unknown, options: unknown = undefined): Promise<undefined> {
    return rejecting(() => {
      const source = readableStreams.self(this);
      const origin = called("pipeTo");
      const args = new Arguments(origin.api);
      const writable = writableStreams.find(destination);
      if (!writable) throw args.refuse("it takes a WritableStream. A TransformStream goes to pipeThrough().");
      const converted = convertPipeOptions(options, args);
      return pipeTo(unlocked(source, origin.api), unlocked(writable, origin.api), origin, converted);
    });
  }

  tee(): ReadableStream[] {
    const source = unlocked(readableStreams.self(this), "tee");
    return tee(source, called("tee")).map((branch) => readableStreams.wrap(branch));
  }

  values(options: unknown = undefined): AsyncIterableIterator<unknown> {
    const stream = readableStreams.self(this);
    const preventCancel = Boolean(new Arguments("values").dictionary(options, "The options").preventCancel);
    return iterate(acquireReader(stream, "forAwait", false), preventCancel);
  }
}

export const readableStreams = new Interface<ReadableStream, Readable>(
  ReadableStream,
  "ReadableStream",
  (s) => s.reporter,
);
alias(ReadableStream.prototype, Symbol.asyncIterator, "values");

function unlocked<T extends Readable | Writable>(stream: T, operation: Api): T {
  if (stream.locked) throw refuseLocked(operation, stream.reporter);
  return stream;
}

function convertPipeOptions(value: unknown, args: Arguments): PipeOptions {
  const options = args.dictionary(value, "The options");
  return {
    preventAbort: Boolean(options.preventAbort),
    preventCancel: Boolean(options.preventCancel),
    preventClose: Boolean(options.preventClose),
    signal: optional(options.signal, (signal) => args.signal(signal)),
  };
}

/**
 * SetUpReadableStreamDefaultControllerFromUnderlyingSource:
 * https://streams.spec.whatwg.org/#set-up-readable-stream-default-controller-from-underlying-source
 * SetUpReadableByteStreamControllerFromUnderlyingSource:
 * https://streams.spec.whatwg.org/#set-up-readable-byte-stream-controller-from-underlying-source
 */
function createFromSource(underlyingSource: unknown, strategyArgument: unknown): Readable {
  const origin = called("new ReadableStream");
  const args = new Arguments(origin.api);
  args.optionalObject(underlyingSource, "The source");
  const init = convertStrategy(strategyArgument, args);
  const source = args.dictionary(underlyingSource, "The source");
  const autoAllocate = optional(source.autoAllocateChunkSize, (size) => args.count(size, "autoAllocateChunkSize"));
  const cancel = args.callback(source.cancel, "cancel");
  const pull = args.callback(source.pull, "pull");
  const start = args.callback(source.start, "start");
  const bytes = args.oneOf(source.type, ["bytes"], "type") === "bytes";

  if (bytes && init.size) throw args.refuse("a byte stream counts bytes, so its strategy has no size().", RangeError);
  const strategy = extractStrategy(init, bytes ? byteStrategy() : countingStrategy(1), args);
  if (bytes && autoAllocate === 0) throw args.refuse("autoAllocateChunkSize must be more than 0.");

  const callbacks = callbackBits({ Start: start, Pull: pull, Cancel: cancel });
  const traits = { stream: strategy.traits, source: { userDriven: true, callbacks } };
  const stream = Readable.withSource({ stream: "stream", source: "source" }, origin, traits);
  const facade = bytes
    ? byteControllers.wrap(new ByteController(stream, strategy.highWaterMark, autoAllocate))
    : defaultControllers.wrap(new DefaultController(stream, strategy));
  const { producer } = stream;
  stream.controller.start({
    start: () => start && producer.run(Callback.Start, start, underlyingSource, [facade]),
    pull: () => producer.invoke(Callback.Pull, pull, underlyingSource, [facade]),
    cancel: (reason) => producer.invoke(Callback.Cancel, cancel, underlyingSource, [reason]),
  });
  return stream;
}
