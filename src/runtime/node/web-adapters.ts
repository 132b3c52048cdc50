import { Buffer } from "buffer";
import type { DuplexOptions, ReadableOptions, WritableOptions } from "node:stream";
import { Duplex, Readable, Stream, Writable, type Done } from "./streams";

interface ToWebOptions {
  strategy?: QueuingStrategy;
}

/** Adds `toWeb()` and `fromWeb()`, which the readable-stream package leaves out. They use the run's own stream classes. */
export function addWebAdapters(): void {
  Object.assign(Readable, {
    toWeb: readableToWeb,
    fromWeb: (stream: unknown, options?: ReadableOptions) => new Readable({ ...options, ...readingFrom(stream) }),
  });
  Object.assign(Writable, {
    toWeb: writableToWeb,
    fromWeb: (stream: unknown, options?: WritableOptions) => new Writable({ ...options, ...writingTo(stream) }),
  });
  Object.assign(Duplex, {
    toWeb: (duplex: Duplex) => ({ readable: readableToWeb(duplex), writable: writableToWeb(duplex) }),
    fromWeb({ readable, writable }: Partial<ReadableWritablePair>, options?: DuplexOptions): Duplex {
      const [reading, writing] = [readingFrom(readable), writingTo(writable)];
      const destroy = (error: Error | null, done: Done): void =>
        reading.destroy(error, () => writing.destroy(error, done));
      return new Duplex({ ...options, ...reading, ...writing, destroy });
    },
  });
}

function readableToWeb(stream: Readable, { strategy }: ToWebOptions = {}): ReadableStream {
  if (!(stream instanceof Readable)) throw wrongType("streamReadable", "a stream.Readable");
  let isCancelled = false;
  const source: UnderlyingDefaultSource = {
    start(controller) {
      stream.pause();
      stream.on("data", (chunk: unknown) => {
        // A Buffer may share its memory with others, so the web gets a copy.
        controller.enqueue(Buffer.isBuffer(chunk) && !stream.readableObjectMode ? new Uint8Array(chunk) : chunk);
        if ((controller.desiredSize ?? 0) <= 0) stream.pause();
      });
      Stream.finished(stream, { writable: false }, (error) => {
        if (!isCancelled) void (error ? controller.error(error) : controller.close());
      });
    },
    pull: () => void stream.resume(),
    cancel(reason) {
      isCancelled = true;
      stream.destroy(reason);
    },
  };
  const highWaterMark = stream.readableHighWaterMark;
  const usual = stream.readableObjectMode ? { highWaterMark } : { highWaterMark, size: sizeOf };
  return new ReadableStream(source, strategy ?? usual);
}

function writableToWeb(stream: Writable): WritableStream {
  if (!(stream instanceof Writable)) throw wrongType("streamWritable", "a stream.Writable");
  let onDrain: (() => void) | undefined;
  const finished = Stream.promises.finished(stream, { readable: false });
  stream.on("drain", () => onDrain?.());
  return new WritableStream({
    start: (controller) => void finished.catch((error) => controller.error(error)),
    write(chunk) {
      if (!stream.write(chunk)) return new Promise((resolve, reject) => ((onDrain = resolve), finished.catch(reject)));
    },
    close: () => (stream.end(), finished),
    abort: (reason) => void stream.destroy(reason),
  });
}

interface Half {
  destroy(error: Error | null, done: Done): void;
}

function readingFrom(stream: unknown): Half & { read(this: Readable): void } {
  if (!(stream instanceof ReadableStream)) throw wrongType("readableStream", "a ReadableStream");
  const reader = stream.getReader();
  let isOver = false;
  return {
    read() {
      reader.read().then(
        ({ done, value }) => {
          isOver = done;
          this.push(done ? null : value);
        },
        (error) => {
          isOver = true;
          this.destroy(error);
        },
      );
    },
    destroy: (error, done) => (isOver ? done(error) : callBack(reader.cancel(error ?? undefined), () => done(error))),
  };
}

function writingTo(stream: unknown): Half & Pick<WritableOptions, "write" | "final"> {
  if (!(stream instanceof WritableStream)) throw wrongType("writableStream", "a WritableStream");
  const writer = stream.getWriter();
  let isClosing = false;
  return {
    write: (chunk, _, done) => callBack(writer.write(chunk), done),
    final: (done) => ((isClosing = true), callBack(writer.close(), done)),
    destroy: (error, done) => (isClosing ? done(error) : callBack(writer.abort(error ?? undefined), () => done(error))),
  };
}

function callBack(work: Promise<unknown>, done: Done): void {
  work.then(() => done(), done);
}

function sizeOf(chunk: { length: number }): number {
  return chunk.length;
}

function wrongType(name: string, wanted: string): TypeError {
  const error = new TypeError(`The "${name}" argument must be ${wanted}.`);
  return Object.assign(error, { code: "ERR_INVALID_ARG_TYPE" });
}
