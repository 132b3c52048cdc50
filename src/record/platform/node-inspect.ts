import type { InspectOptions } from "node:util";
import { coreClasses } from "../../engine/classes";
import { headersObjects } from "../../engine/fetch/headers";
import { readableStreams } from "../../engine/streams/api/readable-stream";
import { byobReaders, defaultReaders } from "../../engine/streams/api/readers";
import { writableStreams } from "../../engine/streams/api/writable-stream";
import { ByteController } from "../../engine/streams/byte-controller";
import type { Reader } from "../../engine/streams/reader";
import { nodeModule } from "../node-module";
import { compressionClasses } from "./compression";
import { originalHeaders } from "./messages";
import { native } from "./natives";

const INSPECT = Symbol.for("nodejs.util.inspect.custom");

type Fields = Record<string, unknown>;
const picking =
  (...keys: string[]) =>
  (self: Fields): Fields =>
    Object.fromEntries(keys.map((key) => [key, self[key]]));

/** What Node shows of each of its own classes. */
const SHOWN: Record<string, (self: Fields) => Fields> = {
  ReadableStream(self) {
    const { locked, state, controller } = readableStreams.self(self);
    return { locked, state, supportsBYOB: controller instanceof ByteController };
  },
  WritableStream(self) {
    const { locked, state } = writableStreams.self(self);
    return { locked, state };
  },
  TransformStream: (self) => ({
    ...picking("readable", "writable")(self),
    backpressure: !readableStreams.self(self.readable).controller.shouldCallPull,
  }),
  ReadableStreamDefaultReader: (self) => readerFields(defaultReaders.self(self), "readRequests"),
  ReadableStreamBYOBReader: (self) => readerFields(byobReaders.self(self), "requests"),
  TextDecoderStream: picking("encoding", "fatal", "ignoreBOM", "readable", "writable"),
  TextEncoderStream: picking("encoding", "readable", "writable"),
  CompressionStream: picking("readable", "writable"),
  DecompressionStream: picking("readable", "writable"),
  CountQueuingStrategy: picking("highWaterMark"),
  ByteLengthQueuingStrategy: picking("highWaterMark"),
};

function readerFields({ stream, requests, closed }: Reader, count: string): Fields {
  return { stream: stream && readableStreams.wrap(stream), [count]: requests.length, close: closed.promise };
}

/** Has console.log() show the engine's objects as it shows Node's. */
export function addNodeInspection(): void {
  const { inspect } = nodeModule("node:util");
  const classes: Record<string, { prototype: object }> = { ...coreClasses, ...compressionClasses };
  const teach = (name: string, value: unknown): void =>
    void Object.defineProperty(classes[name].prototype, INSPECT, { value, writable: true, configurable: true });

  for (const [name, fieldsOf] of Object.entries(SHOWN)) {
    teach(name, function (this: Fields, depth: number, options: InspectOptions): unknown {
      if (depth < 0) return this;
      const inner = { ...options, depth: options.depth == null ? null : options.depth - 1 };
      return `${name} ${inspect(fieldsOf(this), inner)}`;
    });
  }
  // Node's own methods for these two use nothing but their attributes.
  for (const name of ["Request", "Response"] as const) teach(name, Reflect.get(native[name].prototype, INSPECT));
  teach("Headers", function (this: unknown): Headers {
    const headers = headersObjects.self(this);
    return originalHeaders.get(headers) ?? new native.Headers(headers.list);
  });
}
