import { encodeUtf8 } from "../codecs/utf8";
import { host } from "../host";
import type { Origin } from "../recording/origin";
import { adoptedBody } from "../rules/adopted-bodies";
import { readableStreams } from "../streams/api/readable-stream";
import { streamOfBytes } from "../streams/byte-source";
import type { Readable } from "../streams/readable";
import { bytesOf, isResizable, type Bytes } from "../webidl/buffers";
import { toUsvString, type Arguments } from "../webidl/convert";
import { isObject } from "../webidl/promises";
import { streamOfBlob } from "./blob-stream";
import { encodeMultipart } from "./form-data";
import { requireUsableStream, type Body } from "./body-owner";

export interface ExtractedBody extends Body {
  type?: string;
  /** What it was made from, unless that was bytes or a stream. A real platform's fetch() is given this in turn. */
  source?: string | Blob | FormData;
}

/** A converted `BodyInit`. */
export interface BodyInit {
  /** True if it was given as a stream, and so has no source to make it again from. */
  streamed: boolean;
  extract(origin: Origin): ExtractedBody;
}

/**
 * Extract a body: https://fetch.spec.whatwg.org/#concept-bodyinit-extract
 * The argument is converted now, and extract() does the rest later.
 */
export function convertBodyInit(value: unknown, args: Arguments): BodyInit | null {
  if (value === undefined || value === null) return null;
  if (!isObject(value)) return textInit(toUsvString(value));

  const stream = readableStreams.find(value);
  if (stream) return streamInit((origin) => requireUsableStream(stream, origin.api));
  if (value instanceof Blob) return blobInit(value, () => ({ blob: value, type: value.type }));
  const bytes = bytesOf(value);
  if (bytes && isResizable(bytes.buffer) && !host().platform)
    throw args.refuse("a body cannot be a resizable buffer. Copy it with slice().");
  if (bytes) return bytesInit("bytes", () => bytes.slice());
  if (value instanceof URLSearchParams) {
    const text = URLSearchParams.prototype.toString.call(value);
    return textInit(text, "URLSearchParams", "application/x-www-form-urlencoded;charset=UTF-8");
  }
  if (value instanceof FormData) return blobInit(value, () => encodeMultipart(value));
  const adopt = host().platform?.adoptStream(value) ?? adoptedBody(value);
  return adopt ? streamInit(adopt) : stringifiedInit(toUsvString(value), Array.isArray(value));
}

export function bytesInit(source: string, make: () => Bytes, type?: string): BodyInit {
  return {
    streamed: false,
    extract(origin) {
      const bytes = make();
      return { length: bytes.length, type, stream: streamOfBytes(bytes, { stream: "body", source }, origin) };
    },
  };
}

function textInit(text: string, label: string = "string", type: string = "text/plain;charset=UTF-8"): BodyInit {
  const { extract } = bytesInit(label, () => encodeUtf8(text), type);
  return { streamed: false, extract: (origin) => ({ ...extract(origin), source: text }) };
}

function stringifiedInit(text: string, isArray: boolean): BodyInit {
  return {
    streamed: false,
    extract(origin) {
      const body = textInit(text).extract(origin);
      const { reporter } = body.stream;
      const tag = /^\[object [^\]]{1,100}\]/.exec(text);
      const joined = isArray && text.includes(",");
      if (tag || joined) reporter.recorder.hazard({ hazard: "stringified-body", text: tag?.[0] ?? "" }, reporter);
      return body;
    },
  };
}

function blobInit(source: Blob | FormData, make: () => { blob: Blob; type: string }): BodyInit {
  return {
    streamed: false,
    extract(origin) {
      const { blob, type } = make();
      const labels = { stream: "body", source: source instanceof Blob ? "Blob" : "FormData" };
      return { length: blob.size, type, source, stream: streamOfBlob(blob, labels, origin) };
    },
  };
}

function streamInit(make: (origin: Origin) => Readable): BodyInit {
  return { streamed: true, extract: (origin) => ({ stream: make(origin), length: null }) };
}
