import { called, type Origin } from "../recording/origin";
import type { ReadableStream } from "../streams/api/readable-stream";
import type { WritableStream } from "../streams/api/writable-stream";
import { pipeThrough } from "../streams/pipe";
import type { Readable } from "../streams/readable";
import { Transform } from "../streams/transform";
import { Arguments, toDomString } from "../webidl/convert";
import { Interface } from "../webidl/interface";
import { reporterOf, readableOf, requireBytes, writableOf, type GenericTransform } from "./generic-transform";
import { decodeWith, encodeUtf8 } from "./utf8";

interface Decoding extends GenericTransform {
  decoder: TextDecoder;
}

/** https://encoding.spec.whatwg.org/#interface-textdecoderstream */
export class TextDecoderStream {
  constructor(label: unknown = "utf-8", options: unknown = undefined) {
    const origin = called("new TextDecoderStream");
    const args = new Arguments(origin.api);
    const encoding = toDomString(label);
    const { fatal, ignoreBOM } = args.dictionary(options, "The options");
    let decoder: TextDecoder;
    try {
      decoder = new TextDecoder(encoding, { fatal: Boolean(fatal), ignoreBOM: Boolean(ignoreBOM) });
    } catch {
      throw args.refuse(`"${encoding}" is not an encoding; "utf-8" is one.`, RangeError);
    }
    decoderStreams.attach(this, { decoder, transform: decodingTransform(decoder, origin) });
  }

  get encoding(): string {
    return decoderStreams.self(this).decoder.encoding;
  }

  get fatal(): boolean {
    return decoderStreams.self(this).decoder.fatal;
  }

  get ignoreBOM(): boolean {
    return decoderStreams.self(this).decoder.ignoreBOM;
  }

  get readable(): ReadableStream {
    return readableOf(decoderStreams.self(this));
  }

  get writable(): WritableStream {
    return writableOf(decoderStreams.self(this));
  }
}

/** https://encoding.spec.whatwg.org/#interface-textencoderstream */
export class TextEncoderStream {
  constructor() {
    encoderStreams.attach(this, { transform: encodingTransform(called("new TextEncoderStream")) });
  }

  get encoding(): string {
    encoderStreams.self(this);
    return "utf-8";
  }

  get readable(): ReadableStream {
    return readableOf(encoderStreams.self(this));
  }

  get writable(): WritableStream {
    return writableOf(encoderStreams.self(this));
  }
}

const decoderStreams = new Interface<TextDecoderStream, Decoding>(TextDecoderStream, "TextDecoderStream", reporterOf);
const encoderStreams = new Interface<TextEncoderStream, GenericTransform>(
  TextEncoderStream,
  "TextEncoderStream",
  reporterOf,
);

/** What textStream() gives: the bytes, piped through a UTF-8 decoder. */
export function pipeThroughUtf8(bytes: Readable, origin: Origin): Readable {
  const decoder = decodingTransform(new TextDecoder(), origin);
  pipeThrough(bytes, decoder.writable, origin);
  return decoder.readable;
}

/** Decode and enqueue a chunk: https://encoding.spec.whatwg.org/#decode-and-enqueue-a-chunk */
function decodingTransform(decoder: TextDecoder, origin: Origin): Transform {
  return Transform.builtIn("TextDecoderStream", origin, (stream) => {
    const enqueue = (text: string): void => void (text !== "" && stream.enqueue(text));
    return {
      transform: (chunk) => enqueue(decodeWith(decoder, requireBytes(chunk, stream), true)),
      flush: () => enqueue(decodeWith(decoder)),
    };
  });
}

/** Encode and enqueue a chunk: https://encoding.spec.whatwg.org/#encode-and-enqueue-a-chunk */
function encodingTransform(origin: Origin): Transform {
  return Transform.builtIn("TextEncoderStream", origin, (stream) => {
    const enqueue = (text: string): void => void (text !== "" && stream.enqueue(encodeUtf8(text)));
    // The first half of a surrogate pair waits for the second.
    let held = "";
    return {
      transform: (chunk) => {
        const text = held + toDomString(chunk);
        held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
        enqueue(text.slice(0, text.length - held.length));
      },
      flush: () => enqueue(held),
    };
  });
}
