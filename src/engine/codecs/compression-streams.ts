import type { Codec } from "../../trace/apis";
import { called } from "../recording/origin";
import type { ReadableStream } from "../streams/api/readable-stream";
import type { WritableStream } from "../streams/api/writable-stream";
import { Transform } from "../streams/transform";
import { Arguments, toDomString } from "../webidl/convert";
import { Interface } from "../webidl/interface";
import { FORMATS, zlib, type Format, type Zlib } from "./formats";
import { reporterOf, readableOf, requireBytes, writableOf, type GenericTransform } from "./generic-transform";

/** https://compression.spec.whatwg.org/#compression-stream */
export class CompressionStream {
  constructor(format: unknown) {
    compressionStreams.attach(this, create("CompressionStream", format, "compressor"));
  }

  get readable(): ReadableStream {
    return readableOf(compressionStreams.self(this));
  }

  get writable(): WritableStream {
    return writableOf(compressionStreams.self(this));
  }
}

/** https://compression.spec.whatwg.org/#decompression-stream */
export class DecompressionStream {
  constructor(format: unknown) {
    decompressionStreams.attach(this, create("DecompressionStream", format, "decompressor"));
  }

  get readable(): ReadableStream {
    return readableOf(decompressionStreams.self(this));
  }

  get writable(): WritableStream {
    return writableOf(decompressionStreams.self(this));
  }
}

const compressionStreams = new Interface<CompressionStream, GenericTransform>(
  CompressionStream,
  "CompressionStream",
  reporterOf,
);
const decompressionStreams = new Interface<DecompressionStream, GenericTransform>(
  DecompressionStream,
  "DecompressionStream",
  reporterOf,
);

function create(name: Codec, format: unknown, direction: keyof Zlib): GenericTransform {
  const origin = called(`new ${name}`);
  const checked = new Arguments(origin.api).oneOf(toDomString(format), FORMATS, "The format") as Format;
  const makeCodec = zlib()[direction];
  const transform = Transform.builtIn(name, origin, (stream) => {
    const codec = makeCodec(checked, (bytes) => stream.enqueue(bytes));
    return { transform: (chunk) => codec.push(requireBytes(chunk, stream)), flush: () => codec.finish() };
  });
  return { transform };
}
