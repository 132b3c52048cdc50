import { createNode, type Origin } from "../../engine/recording/origin";
import { refuseLocked } from "../../engine/recording/refuse";
import { ByteController } from "../../engine/streams/byte-controller";
import type { Readable } from "../../engine/streams/readable";
import { Reader } from "../../engine/streams/reader";
import { relayedSource, type Supply } from "../../engine/streams/relay";
import type { Writable } from "../../engine/streams/writable";
import { Writer } from "../../engine/streams/writer";
import { EventType, FinishKind } from "../../trace/events";
import { native } from "./natives";

/** One of the platform's streams that reads the engine's, which it locks for good. `label` names where chunks go. */
export function nativeReadable(stream: Readable, origin: Origin, label: string = "platform"): ReadableStream {
  if (stream.locked) throw refuseLocked(origin.api, stream.reporter);
  const reader = new Reader(stream, createNode("reader", "reader", origin));
  const { reporter } = reader;
  const sink = createNode("sink", label, origin);
  sink.linkFrom(reporter);
  const supply: Supply = {
    closed: reader.closed.promise,
    read: () =>
      new Promise((resolve, reject) =>
        reader.read({
          chunkSteps(value) {
            sink.report(EventType.Forward, reporter, reporter.holding);
            resolve({ done: false, value });
          },
          closeSteps: () => resolve({ done: true }),
          errorSteps: reject,
        }),
      ),
  };

  const source = relayedSource({
    supply,
    bytes: stream.controller instanceof ByteController,
    cancel(reason) {
      reporter.finish(FinishKind.Cancelled, reason);
      return reader.cancel(reason);
    },
    onClose() {
      reporter.finish(FinishKind.Done);
      sink.finish(FinishKind.Done);
    },
    onError: (error) => reporter.finish(FinishKind.Failed, error),
  });
  return new native.ReadableStream(source, { highWaterMark: 0 });
}

/** One of the platform's streams that writes to the engine's, which it locks for good. */
export function nativeWritable(stream: Writable, origin: Origin): WritableStream {
  if (stream.locked) throw refuseLocked(origin.api, stream.reporter);
  const writer = new Writer(stream, createNode("writer", "platform", origin));
  return new native.WritableStream({
    start: (controller) => void writer.closed.promise.catch((error: unknown) => controller.error(error)),
    write: (chunk) => new Promise((resolve, reject) => writer.write(chunk, { resolve, reject })),
    close: () => (stream.open ? stream.close(writer.reporter) : writer.closed.promise),
    abort: (reason) => stream.abort(reason, writer.reporter),
  });
}
