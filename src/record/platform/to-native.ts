import { headersObjects } from "../../engine/fetch/headers";
import { requests } from "../../engine/fetch/request";
import { responses } from "../../engine/fetch/response";
import { called } from "../../engine/recording/origin";
import { readableStreams } from "../../engine/streams/api/readable-stream";
import { writableStreams } from "../../engine/streams/api/writable-stream";
import type { Callable } from "../../engine/webidl/convert";
import { isObject } from "../../engine/webidl/promises";
import type { Api } from "../../trace/apis";
import { nativeRequest, nativeResponse } from "./messages";
import { nativeReadable, nativeWritable } from "./native-streams";
import { native } from "./natives";

/** The platform's counterpart of one of the engine's objects, which it takes over. Any other value stays as it is. */
export function nativeOf(value: unknown, api: Api): unknown {
  if (!isObject(value)) return value;
  const readable = readableStreams.find(value);
  if (readable) return nativeReadable(readable, called(api));
  const writable = writableStreams.find(value);
  if (writable) return nativeWritable(writable, called(api));
  const response = responses.find(value);
  if (response) return nativeResponse(response, called(api));
  const request = requests.find(value);
  if (request) return nativeRequest(request, called(api));
  const headers = headersObjects.find(value);
  if (headers) return new native.Headers(headers.list);

  const pair = value as Partial<ReadableWritablePair>;
  if (!readableStreams.find(pair.readable) && !writableStreams.find(pair.writable)) return value;
  return { readable: nativeOf(pair.readable, api), writable: nativeOf(pair.writable, api) };
}

/** Wraps a method whose first argument is a Response or the promise of one. */
export function takingResponse(api: Api): (method: Callable) => Callable {
  const convert = (value: unknown): unknown => (responses.find(value) ? nativeOf(value, api) : value);
  return (method) =>
    function (this: unknown, source, ...rest) {
      return method.call(this, Promise.resolve(source).then(convert), ...rest);
    };
}
