import { Buffer } from "buffer";
import type { Format } from "../../engine/codecs/formats";
import type { NodeKit } from "./kit";
import { Transform, type Done } from "./streams";

const CODECS: [name: string, way: "compressor" | "decompressor", format: Format][] = [
  ["Gzip", "compressor", "gzip"],
  ["Gunzip", "decompressor", "gzip"],
  ["Unzip", "decompressor", "gzip"],
  ["Deflate", "compressor", "deflate"],
  ["Inflate", "decompressor", "deflate"],
  ["DeflateRaw", "compressor", "deflate-raw"],
  ["InflateRaw", "decompressor", "deflate-raw"],
];

/** `node:zlib`, over the compressor of CompressionStream. Each codec is a stream, a function and a synchronous one. */
export function createZlib({ recorder }: NodeKit, zlib: NonNullable<NodeKit["zlib"]>): object {
  const exports = CODECS.flatMap(([name, way, format]) => {
    const verb = name[0].toLowerCase() + name.slice(1);

    function createStream(): Transform {
      const coder = zlib[way](format, (bytes) => stream.push(Buffer.from(bytes)));
      const stream = new Transform({
        transform: (chunk: Buffer, _, done) => attempt(() => coder.push(new Uint8Array(chunk)), done),
        flush: (done) => attempt(() => coder.finish(), done),
      });
      recorder.name(stream, verb, "parameter");
      // The compressor gives out what it has when it sees fit, so there is nothing to flush.
      return Object.assign(stream, { flush: (...rest: unknown[]) => void rest.findLast(isDone)?.() });
    }

    function whole(input: string): Buffer {
      const pieces: Uint8Array[] = [];
      const coder = zlib[way](format, (bytes) => pieces.push(bytes));
      coder.push(new Uint8Array(Buffer.from(input)));
      coder.finish();
      return Buffer.concat(pieces);
    }

    function withCallback(input: string, ...rest: unknown[]): void {
      const done = rest.at(-1) as (error: unknown, result?: Buffer) => void;
      Promise.resolve(input)
        .then(whole)
        .then((result) => done(null, result), done);
    }

    return Object.entries({ [`create${name}`]: createStream, [`${verb}Sync`]: whole, [verb]: withCallback });
  });
  return Object.fromEntries(exports);
}

function isDone(value: unknown): value is Done {
  return typeof value === "function";
}

function attempt(work: () => void, done: Done): void {
  try {
    work();
  } catch (error) {
    return done(error as Error);
  }
  done();
}
