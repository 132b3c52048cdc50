import { Z_BUF_ERROR, Z_DEFAULT_STRATEGY, Z_FINISH, Z_NO_FLUSH, Z_OK, Z_STREAM_END, ZStream } from "pako";
import { zlibDeflate, zlibDeflateInit2, zlibInflate, zlibInflateInit2, type Z_FlushMode } from "pako";
import type { Bytes } from "../webidl/buffers";
import type { Coder, Format } from "./formats";

/** zlib tells the formats apart by its window size. */
const WINDOW_BITS = { deflate: 15, "deflate-raw": -15, gzip: 31 };
const DEFAULT_LEVEL = 6;
const DEFLATE_METHOD = 8;
const DEFAULT_MEMORY_LEVEL = 8;
const OUTPUT_SIZE = 64 * 1024;

export function compressor(format: Format, emit: (bytes: Bytes) => void): Coder {
  const stream = new ZStream();
  zlibDeflateInit2(
    stream,
    DEFAULT_LEVEL,
    DEFLATE_METHOD,
    WINDOW_BITS[format],
    DEFAULT_MEMORY_LEVEL,
    Z_DEFAULT_STRATEGY,
  );
  const run = pump(stream, zlibDeflate, emit);
  return { push: (input) => void run(input, Z_NO_FLUSH), finish: () => void run(new Uint8Array(), Z_FINISH) };
}

export function decompressor(format: Format, emit: (bytes: Bytes) => void): Coder {
  const stream = new ZStream();
  zlibInflateInit2(stream, WINDOW_BITS[format]);
  const run = pump(stream, zlibInflate, emit);
  let ended = false;
  return {
    push(input) {
      ended = run(input, Z_NO_FLUSH);
      if (ended && stream.avail_in > 0)
        throw new TypeError(`There are more bytes after the end of the ${format} data.`);
    },
    finish() {
      if (!ended) throw new TypeError(`The ${format} data ended too soon.`);
    },
  };
}

/** Makes a function that feeds zlib and emits all that comes out. It returns true at the end of the data. */
function pump(
  stream: ZStream,
  step: typeof zlibDeflate,
  emit: (bytes: Bytes) => void,
): (input: Uint8Array, flush: Z_FlushMode) => boolean {
  const output = new Uint8Array(OUTPUT_SIZE);
  return (input, flush) => {
    // Output is held until the input is used, since emitting it can run code that changes the input.
    const pieces: Bytes[] = [];
    let status: number;
    Object.assign(stream, { input, next_in: 0, avail_in: input.length });
    do {
      Object.assign(stream, { output, next_out: 0, avail_out: OUTPUT_SIZE });
      status = step(stream, flush);
      if (stream.next_out > 0) pieces.push(output.slice(0, stream.next_out));
    } while (status === Z_OK && stream.avail_out === 0);
    if (status !== Z_OK && status !== Z_BUF_ERROR && status !== Z_STREAM_END) {
      throw new TypeError(`The compressed data is not valid: ${stream.msg || "it needs a dictionary"}.`);
    }
    for (const piece of pieces) emit(piece);
    return status === Z_STREAM_END;
  };
}
