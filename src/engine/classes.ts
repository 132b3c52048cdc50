import { TextDecoderStream, TextEncoderStream } from "./codecs/text-streams";
import { Headers } from "./fetch/headers";
import { Request } from "./fetch/request";
import { Response } from "./fetch/response";
import { ByteLengthQueuingStrategy, CountQueuingStrategy } from "./streams/api/queuing-strategies";
import * as controllers from "./streams/api/readable-controllers";
import { ReadableStream } from "./streams/api/readable-stream";
import { ReadableStreamBYOBReader, ReadableStreamDefaultReader } from "./streams/api/readers";
import { TransformStream, TransformStreamDefaultController } from "./streams/api/transform-stream";
import * as writables from "./streams/api/writable-stream";

/** The classes that are the engine's on any host. A real platform keeps its own compressor and caches. */
export const coreClasses = {
  ReadableStream,
  ReadableStreamDefaultReader,
  ReadableStreamBYOBReader,
  ReadableStreamDefaultController: controllers.ReadableStreamDefaultController,
  ReadableByteStreamController: controllers.ReadableByteStreamController,
  ReadableStreamBYOBRequest: controllers.ReadableStreamBYOBRequest,
  WritableStream: writables.WritableStream,
  WritableStreamDefaultWriter: writables.WritableStreamDefaultWriter,
  WritableStreamDefaultController: writables.WritableStreamDefaultController,
  TransformStream,
  TransformStreamDefaultController,
  ByteLengthQueuingStrategy,
  CountQueuingStrategy,
  TextDecoderStream,
  TextEncoderStream,
  Headers,
  Request,
  Response,
};

/** The platform's own globals of these names, where it has them. Call it before the engine takes their place. */
export function platformGlobals<T>(scope: object, names: string[]): Record<string, T> {
  return Object.fromEntries(names.filter((name) => name in scope).map((name) => [name, Reflect.get(scope, name)]));
}
