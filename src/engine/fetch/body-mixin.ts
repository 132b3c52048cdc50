import { type Api, apiWords } from "../../trace/apis";
import { pipeThroughUtf8 } from "../codecs/text-streams";
import { decodeUtf8 } from "../codecs/utf8";
import { host } from "../host";
import { called, type Origin } from "../recording/origin";
import { refuseIfBodyless } from "../rules/null-body";
import { readableStreams, type ReadableStream } from "../streams/api/readable-stream";
import { DefaultController } from "../streams/default-controller";
import { Readable } from "../streams/readable";
import { countingStrategy } from "../streams/strategy";
import { concatBytes, type Bytes } from "../webidl/buffers";
import { Deferred, inMicrotask, rejecting } from "../webidl/promises";
import { BodyReader } from "./body-reader";
import { parseFormData } from "./form-data";
import type { BodyOwner } from "./body-owner";
import { extractMimeType } from "./mime-type";

// Taken before the engine wraps it to watch the program's own parsing.
const nativeParse = JSON.parse;

type Convert<T> = (bytes: Bytes, bodyOwner: BodyOwner, origin: Origin) => T;

export interface BodyMixin {
  readonly body: ReadableStream | null;
  readonly bodyUsed: boolean;
  arrayBuffer(): Promise<ArrayBuffer>;
  blob(): Promise<Blob>;
  bytes(): Promise<Bytes>;
  formData(): Promise<FormData>;
  json(): Promise<unknown>;
  text(): Promise<string>;
  textStream(): ReadableStream;
}

/**
 * Body mixin: https://fetch.spec.whatwg.org/#body-mixin
 * Adds it to a prototype. `self` finds the Request or Response behind `this`.
 */
export function includeBody(prototype: object, self: (value: unknown) => BodyOwner): void {
  const consuming = <T>(value: unknown, api: Api, convert: Convert<T>): Promise<T> =>
    rejecting(() => consumeBody(self(value), called(api), convert));
  const members: BodyMixin = {
    get body() {
      const { body } = self(this);
      return body && readableStreams.wrap(body.stream);
    },
    get bodyUsed() {
      return self(this).bodyUsed;
    },
    arrayBuffer() {
      return consuming(this, "arrayBuffer", (bytes) => bytes.buffer);
    },
    blob() {
      return consuming(this, "blob", (bytes, { headers }) => {
        return new Blob([bytes], { type: extractMimeType(headers.list)?.toString() ?? "" });
      });
    },
    bytes() {
      return consuming(this, "bytes", (bytes) => bytes);
    },
    formData() {
      return consuming(this, "formData", (bytes, { headers }) => parseFormData(bytes, headers.list));
    },
    json() {
      return consuming(this, "json", (bytes): unknown => (host().parseJson ?? nativeParse)(decodeUtf8(bytes)));
    },
    text() {
      return consuming(this, "text", (bytes, { reporter }, { site }) => {
        const text = decodeUtf8(bytes);
        reporter.recorder.decodings.atOnce("text", bytes, text, site);
        return text;
      });
    },
    textStream() {
      return readableStreams.wrap(textStreamOf(self(this)));
    },
  };
  Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(members));
}

/** Consume body: https://fetch.spec.whatwg.org/#concept-body-consume-body */
export function consumeBody<T>(bodyOwner: BodyOwner, origin: Origin, convert: Convert<T>): Promise<T> {
  const { api } = origin;
  refuseIfBodyless(bodyOwner, api);
  const body = bodyOwner.takeBody(origin);
  const result = new Deferred<T>();
  const succeed = (pieces: Bytes[]): void => {
    try {
      result.resolve(convert(pieces.length === 1 ? pieces[0] : concatBytes(pieces), bodyOwner, origin));
    } catch (error) {
      // Its stack has no line of the program, so the trace is told where it belongs.
      bodyOwner.reporter.recorder.errorId(error, origin.site);
      result.reject(error);
    }
  };
  if (body) {
    const world = host();
    // The standard leaves the order of tasks open. In Chromium, a stream's comes after those that the caller queues.
    const settle = (task: () => void): void =>
      body.length === null ? inMicrotask(() => world.schedule(task, 0)) : world.schedule(task, 0);
    new BodyReader(body.stream, origin).readAll(
      (pieces) => settle(() => succeed(pieces)),
      (error) => settle(() => result.reject(error)),
    );
  } else {
    bodyOwner.reporter.recorder.remark(
      `There is no body, so ${apiWords(api)} has nothing to read.`,
      origin.site,
      bodyOwner.reporter,
    );
    succeed([]);
  }
  return result.promise;
}

/** textStream(): https://fetch.spec.whatwg.org/#dom-body-textstream */
function textStreamOf(bodyOwner: BodyOwner): Readable {
  const origin = called("textStream");
  refuseIfBodyless(bodyOwner, origin.api);
  const body = bodyOwner.takeBody(origin);
  if (body) return pipeThroughUtf8(body.stream, origin);
  const strategy = countingStrategy(1);
  const empty = Readable.withSource({ stream: "stream", source: "no body" }, origin, { stream: strategy.traits });
  new DefaultController(empty, strategy).start({ start: undefined }).close();
  return empty;
}
