import { reporterOf, readableOf, writableOf, type GenericTransform } from "../../engine/codecs/generic-transform";
import { called } from "../../engine/recording/origin";
import { Transform } from "../../engine/streams/transform";
import { Interface } from "../../engine/webidl/interface";
import { native } from "./natives";

type Name = "CompressionStream" | "DecompressionStream";

/** Transforms of the engine's round the platform's compressor, so that formats, bytes and errors are the platform's. */
export const compressionClasses = {
  CompressionStream: defineClass("CompressionStream"),
  DecompressionStream: defineClass("DecompressionStream"),
};

function defineClass(name: Name): new (format: CompressionFormat) => object {
  class Codec {
    constructor(format: CompressionFormat) {
      codecs.attach(this, { transform: transformThrough(new native[name](format), name) });
    }

    get readable(): object {
      return readableOf(codecs.self(this));
    }

    get writable(): object {
      return writableOf(codecs.self(this));
    }
  }
  const codecs = new Interface<Codec, GenericTransform>(Codec, name, reporterOf);
  return Codec;
}

function transformThrough({ readable, writable }: CompressionStream, name: Name): Transform {
  const reader = readable.getReader();
  const writer = writable.getWriter();
  const origin = called(`new ${name}`);
  return Transform.builtIn(name, origin, (transform) => {
    const pump = async (): Promise<void> => {
      for (let next = await reader.read(); !next.done; next = await reader.read()) transform.enqueue(next.value);
    };
    const pumped = pump().catch((error: unknown) => {
      if (transform.readable.state !== "readable") return;
      transform.reporter.recorder.errorId(error, origin.site);
      transform.error(error);
    });
    return {
      transform: (chunk) => writer.write(chunk as BufferSource),
      flush: () => Promise.all([pumped, writer.close()]),
    };
  });
}
