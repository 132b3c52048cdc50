import type { Position } from "../../trace/types";
import { decodeUtf8KeepingBom } from "../codecs/utf8";
import { bytesOf, type Bytes } from "../webidl/buffers";
import type { Callable } from "../webidl/convert";
import type { Recorder } from "./recorder";

const REPLACEMENT = "\ufffd";
const EXCERPT = 40;

/** Wraps TextDecoder's decode(), to see a character that a chunk boundary cuts being decoded in halves. */
export function watchDecoding(decode: Callable, recorder: Recorder): Callable {
  let lastEndedInsideCharacter = false;
  /** For each decoder that keeps part of a character, the position just after the fact that says so. */
  const holding = new WeakMap<object, Position>();

  const noteHolding = (decoder: TextDecoder, bytes: Bytes): void => {
    const taken = recorder.takenChunks.find((value) => bytesOf(value)?.buffer === bytes.buffer);
    if (!taken) return;
    const fact = { fact: "character-held", site: recorder.births.get(decoder)?.site } as const;
    holding.set(decoder, recorder.fact(fact, recorder.here(), taken.reporter, taken.chunk));
  };

  const inspect = (decoder: TextDecoder, input: unknown, text: string | undefined, error?: unknown): void => {
    const bytes = bytesOf(input);
    const held = holding.get(decoder);
    if (held && holding.delete(decoder)) recorder.fact({ fact: "held-used" }, 0, undefined, 0, held);
    if (bytes?.length === 0) recorder.sawEmptyBytes(input);
    if (!bytes?.length || decoder.encoding !== "utf-8") return;
    const continuesLast = lastEndedInsideCharacter && isContinuation(bytes[0]);
    lastEndedInsideCharacter = endsInsideCharacter(bytes);
    const tornEnd = lastEndedInsideCharacter && (text?.endsWith(REPLACEMENT) ?? true);
    const tornStart = continuesLast && (text?.startsWith(REPLACEMENT) ?? true);
    if (lastEndedInsideCharacter && !tornEnd) noteHolding(decoder, bytes);
    if (!tornEnd && !tornStart) return;
    const decoded = text ?? decodeUtf8KeepingBom(bytes);
    // Bytes that are garbled in the middle too are not text at all.
    if (decoded.replace(/^\ufffd{1,3}|\ufffd$/g, "").includes(REPLACEMENT)) return;
    const { takenChunks } = recorder;
    const taken = takenChunks.find((value) => bytesOf(value)?.buffer === bytes.buffer);
    const reporter = (taken ?? takenChunks.find((value) => bytesOf(value) !== undefined))?.reporter;
    if (!reporter) return;
    const excerpt = !recorder.previews ? "" : tornEnd ? decoded.slice(-EXCERPT) : decoded.slice(0, EXCERPT);
    recorder.hazard(
      { hazard: "split-character", text: excerpt, error: recorder.errorId(error) },
      reporter,
      taken?.chunk,
    );
  };

  return function (this: TextDecoder, ...args: unknown[]): unknown {
    let text: string;
    try {
      text = Reflect.apply(decode, this, args) as string;
    } catch (error) {
      if (this instanceof TextDecoder) inspect(this, args[0], undefined, error);
      throw error;
    }
    inspect(this, args[0], text);
    return text;
  };
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

function endsInsideCharacter(bytes: Bytes): boolean {
  for (let present = 1; present <= Math.min(3, bytes.length); present++) {
    const byte = bytes[bytes.length - present];
    if (!isContinuation(byte))
      return byte >= 0xc2 && byte <= 0xf4 && present < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2);
  }
  return false;
}
