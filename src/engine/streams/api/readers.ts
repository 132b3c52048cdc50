import type { Api } from "../../../trace/apis";
import { Awaited } from "../../../trace/events";
import type { SiteId } from "../../../trace/types";
import { host } from "../../host";
import { called, createNode } from "../../recording/origin";
import { refuse, refuseLocked, refuseReleased } from "../../recording/refuse";
import type { WatchedRead } from "../../recording/watched-promises";
import { constructorOf, type View } from "../../webidl/buffers";
import { Arguments, optional } from "../../webidl/convert";
import { Interface } from "../../webidl/interface";
import { Deferred, rejecting } from "../../webidl/promises";
import { ByteController } from "../byte-controller";
import type { Readable } from "../readable";
import { Reader, type ReadRequest } from "../reader";
import { readableStreams } from "./readable-stream";
import { convertView, requireBytesIn } from "./views";

export interface ReadResult {
  done: boolean;
  value: unknown;
}

/** https://streams.spec.whatwg.org/#default-reader-class */
export class ReadableStreamDefaultReader {
  constructor(stream: unknown) {
    defaultReaders.attach(this, construct(stream, "new ReadableStreamDefaultReader", false));
  }

  get closed(): Promise<undefined> {
    return rejecting(() => closedOf(defaultReaders.self(this)));
  }

  cancel(reason: unknown = undefined): Promise<undefined> {
    return rejecting(() => holding(defaultReaders.self(this), "cancel").cancel(reason));
  }

  read(): Promise<ReadResult> {
    return rejecting(() => {
      const reader = holding(defaultReaders.self(this), "read");
      const read = new ProgramRead(reader);
      reader.read(read);
      return read.watched();
    });
  }

  releaseLock(): void {
    release(defaultReaders.self(this));
  }
}

/** https://streams.spec.whatwg.org/#byob-reader-class */
export class ReadableStreamBYOBReader {
  constructor(stream: unknown) {
    byobReaders.attach(this, construct(stream, "new ReadableStreamBYOBReader", true));
  }

  get closed(): Promise<undefined> {
    return rejecting(() => closedOf(byobReaders.self(this)));
  }

  cancel(reason: unknown = undefined): Promise<undefined> {
    return rejecting(() => holding(byobReaders.self(this), "cancel").cancel(reason));
  }

  read(view: unknown, options: unknown = undefined): Promise<ReadResult> {
    return rejecting(() => {
      const reader = byobReaders.self(this);
      const args = new Arguments("read");
      const target = convertView(view, args, reader.reporter);
      const min = optional(args.dictionary(options, "The options").min, (value) => args.count(value, "min")) ?? 1;
      requireBytesIn(target, args, reader.reporter);
      const elements = target.byteLength / (constructorOf(target).BYTES_PER_ELEMENT ?? 1);
      if (min === 0) throw args.refuse("min must be more than 0.");
      if (min > elements) throw args.refuse(`min is ${min}, but the view has room for ${elements}.`, RangeError);
      const read = new ProgramRead(holding(reader, args.operation));
      reader.reporter.recorder.transferring(target.buffer);
      reader.readInto(target, min, read);
      return read.watched();
    });
  }

  releaseLock(): void {
    release(byobReaders.self(this));
  }
}

export const defaultReaders = new Interface<ReadableStreamDefaultReader, Reader>(
  ReadableStreamDefaultReader,
  "ReadableStreamDefaultReader",
  (reader) => reader.reporter,
);
export const byobReaders = new Interface<ReadableStreamBYOBReader, Reader>(
  ReadableStreamBYOBReader,
  "ReadableStreamBYOBReader",
  (reader) => reader.reporter,
);

/**
 * AcquireReadableStreamDefaultReader: https://streams.spec.whatwg.org/#acquire-readable-stream-reader
 * AcquireReadableStreamBYOBReader: https://streams.spec.whatwg.org/#acquire-readable-stream-byob-reader
 * A reader that the program drives.
 */
export function acquireReader(stream: Readable, operation: Api, byob: boolean): Reader {
  if (stream.locked) throw refuseLocked(operation, stream.reporter);
  if (byob && !(stream.controller instanceof ByteController)) {
    const refusal = { reason: "not-byte-stream", operation, node: stream.reporter, stream: stream.reporter } as const;
    throw refuse(refusal, 'a BYOB reader needs a byte stream, made with type: "bytes".');
  }
  const reporter = createNode("reader", "reader", called(operation), { userDriven: true, bytes: byob });
  return new Reader(stream, reporter, { byob });
}

function construct(value: unknown, operation: Api, byob: boolean): Reader {
  const stream = readableStreams.find(value);
  if (!stream) throw new Arguments(operation).refuse("it takes a ReadableStream.");
  return acquireReader(stream, operation, byob);
}

function holding(reader: Reader, operation: Api): Reader {
  if (!reader.stream) throw refuseReleased(operation, reader.reporter);
  if (operation === "read") reader.reporter.enterForChunk();
  else reader.reporter.enter();
  return reader;
}

function release(reader: Reader): void {
  if (reader.stream) holding(reader, "releaseLock").release();
}

function closedOf({ closed, stream, reporter }: Reader): Promise<undefined> {
  if (stream && closed.pending) {
    reporter.recorder.promises.watch(closed.promise, {
      stream: stream.reporter,
      holder: reporter,
      what: Awaited.Closed,
    });
  }
  return closed.promise;
}

/** Web IDL puts `done` first and Node puts it last, which shows when a result is printed. */
function readResult(value: unknown, done: boolean): ReadResult {
  return host().platform?.isServer ? { value, done } : { done, value };
}

/** One call of read() by the program. */
class ProgramRead extends Deferred<ReadResult> implements ReadRequest {
  readonly site: SiteId;
  readonly #watch: WatchedRead;

  constructor({ reporter, stream }: Reader) {
    super();
    reporter.noteRead();
    this.site = reporter.site;
    const event = reporter.recorder.position;
    this.#watch = { stream: (stream as Readable).reporter, holder: reporter, event, pending: true, abandoned: false };
  }

  watched(): Promise<ReadResult> {
    if (this.#watch.pending) this.#watch.holder.recorder.promises.watch(this.promise, this.#watch);
    return this.promise;
  }

  chunkSteps(value: unknown): void {
    this.#watch.pending = false;
    this.resolve(readResult(value, false));
  }

  closeSteps(value?: View): void {
    this.#watch.pending = false;
    this.resolve(readResult(value, true));
  }

  errorSteps(error: unknown): void {
    this.#watch.pending = false;
    this.reject(error);
  }
}
