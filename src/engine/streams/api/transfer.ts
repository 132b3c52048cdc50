import { apiWords } from "../../../trace/apis";
import type { Origin } from "../../recording/origin";
import { reportRefusal } from "../../recording/refuse";
import { createCrossing, type Clone } from "../cross-realm";
import { pipeThrough } from "../pipe";
import type { Readable } from "../readable";
import type { Writable } from "../writable";
import { readableStreams } from "./readable-stream";
import { transformStreams } from "./transform-stream";
import { writableStreams } from "./writable-stream";

/**
 * An object's "transfer steps" and "transfer-receiving steps" in one. They turn `copy`, the plain object that has the
 * original's place in the cloned message, into the object that arrives.
 * https://html.spec.whatwg.org/multipage/structured-data.html#transferable-objects
 */
export type TransferSteps = (copy: object) => void;

/** The steps for a readable, writable or transform stream of the engine's, and nothing for any other value. */
export function streamTransferSteps(value: unknown, origin: Origin, clone: Clone): TransferSteps | undefined {
  /** https://streams.spec.whatwg.org/#rs-transfer */
  const sendReadable = (stream: Readable): Readable => {
    const { readable, writable } = createCrossing(origin, clone);
    pipeThrough(stream, writable, origin);
    return readable;
  };
  /** https://streams.spec.whatwg.org/#ws-transfer */
  const sendWritable = (stream: Writable): Writable => {
    const { readable, writable } = createCrossing(origin, clone);
    pipeThrough(readable, stream, origin);
    return writable;
  };
  const unlocked = <T extends Readable | Writable>(stream: T): T => {
    if (!stream.locked) return stream;
    const { api: operation, site } = origin;
    const error = new DOMException(`${apiWords(operation)}: a locked stream cannot be transferred.`, "DataCloneError");
    throw reportRefusal({ reason: "locked", operation, node: stream.reporter, stream: stream.reporter, site }, error);
  };

  const readable = readableStreams.find(value);
  if (readable) return (copy) => readableStreams.convert(copy, sendReadable(unlocked(readable)));
  const writable = writableStreams.find(value);
  if (writable) return (copy) => writableStreams.convert(copy, sendWritable(unlocked(writable)));
  const transform = transformStreams.find(value);
  if (!transform) return undefined;
  // https://streams.spec.whatwg.org/#ts-transfer
  return (copy) => {
    const [output, input] = [unlocked(transform.readable), unlocked(transform.writable)];
    const sides = { readable: sendReadable(output), writable: sendWritable(input) };
    transformStreams.convert(copy, { ...sides, reporter: sides.writable.consumer });
  };
}
