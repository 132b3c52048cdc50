import type { HazardDetail } from "../../../trace/details";
import type { Position, SiteId } from "../../../trace/types";
import { decodeUtf8KeepingBom } from "../../codecs/utf8";
import { bytesOf, type Bytes } from "../../webidl/buffers";
import type { NodeReporter } from "../node-reporter";
import type { Recorder } from "../recorder";
import type { TakenChunk } from "../taken-chunks";

const REPLACEMENT = "\ufffd";
const EXCERPT = 40;

/** Sees the program turn chunks into text, and notices a character that is decoded in halves. */
export class Decodings {
  readonly #recorder: Recorder;
  /** For each decoder that keeps part of a character, whose it is, and the position just after the fact that says so. */
  readonly #holding = new WeakMap<object, { reporter: NodeReporter; position: Position }>();
  #lastEndedInsideCharacter = false;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  /** Sees a call of decode(). It has no `text` if it threw. */
  byDecoder(decoder: TextDecoder, input: unknown, text: string | undefined, error?: unknown): void {
    const recorder = this.#recorder;
    const bytes = bytesOf(input);
    const held = this.#holding.get(decoder);
    if (held && this.#holding.delete(decoder)) recorder.fact({ fact: "held-used" }, 0, undefined, 0, held.position);
    if (bytes?.length === 0) recorder.sawEmptyBytes(input);
    if (!bytes?.length || decoder.encoding !== "utf-8") return;
    const taken = recorder.takenChunks.find((value) => bytesOf(value)?.buffer === bytes.buffer);
    if (taken) this.#checkBounds(bytes, taken);
    if (held && taken && held.reporter !== taken.reporter && text?.startsWith(REPLACEMENT))
      this.#report({ by: "shared-decoder", text: text.slice(0, EXCERPT) }, taken);

    const torn = this.#tornText(bytes, text);
    if (torn !== undefined) {
      const reporter = (taken ?? recorder.takenChunks.find((value) => bytesOf(value) !== undefined))?.reporter;
      if (reporter) this.#report({ text: torn, error: recorder.errorId(error) }, { reporter, chunk: taken?.chunk });
    }
    if (!taken || !this.#lastEndedInsideCharacter || (text?.endsWith(REPLACEMENT) ?? true)) return;
    const fact = { fact: "character-held", site: recorder.births.get(decoder)?.site } as const;
    const position = recorder.fact(fact, recorder.here(), taken.reporter, taken.chunk);
    this.#holding.set(decoder, { reporter: taken.reporter, position });
  }

  /** Sees bytes decoded by a call that keeps nothing for the next one. They count only if they are a chunk, or its copy. */
  atOnce(by: "text" | "toString", bytes: Bytes, text: string, site?: SiteId): void {
    if (!text.endsWith(REPLACEMENT) || !endsInsideCharacter(bytes)) return;
    const taken = this.#recorder.takenChunks.find((value) => {
      const chunk = bytesOf(value);
      return chunk?.length === bytes.length && chunk.every((byte, index) => byte === bytes[index]);
    });
    const torn = taken && this.#tornText(bytes, text);
    if (torn !== undefined && taken) this.#report({ by, text: torn }, taken, site);
  }

  /** The end of the text that is garbled, if a character is cut there. */
  #tornText(bytes: Bytes, text: string | undefined): string | undefined {
    const continuesLast = this.#lastEndedInsideCharacter && isContinuation(bytes[0]);
    this.#lastEndedInsideCharacter = endsInsideCharacter(bytes);
    const tornEnd = this.#lastEndedInsideCharacter && (text?.endsWith(REPLACEMENT) ?? true);
    if (!tornEnd && !(continuesLast && (text?.startsWith(REPLACEMENT) ?? true))) return undefined;
    const decoded = text ?? decodeUtf8KeepingBom(bytes);
    // Bytes that are garbled in the middle too are not text at all.
    if (decoded.replace(/^\ufffd{1,3}|\ufffd$/g, "").includes(REPLACEMENT)) return undefined;
    return tornEnd ? decoded.slice(-EXCERPT) : decoded.slice(0, EXCERPT);
  }

  /** A BYOB read may fill only a part of its buffer, and what lies after that part is no data. */
  #checkBounds(bytes: Bytes, { value, reporter, chunk }: TakenChunk): void {
    const filled = bytesOf(value);
    if (!reporter.info.bytes || !filled || bytes.length !== bytes.buffer.byteLength) return;
    if (filled.byteOffset + filled.length === bytes.length) return;
    const fact = { fact: "whole-buffer", amount: filled.length, total: bytes.length } as const;
    this.#recorder.fact(fact, this.#recorder.here(), reporter, chunk);
  }

  #report(
    about: Pick<HazardDetail, "by" | "text" | "error">,
    { reporter, chunk }: Pick<TakenChunk, "reporter"> & Partial<TakenChunk>,
    site?: SiteId,
  ): void {
    const text = this.#recorder.previews ? about.text : "";
    this.#recorder.hazard({ hazard: "split-character", ...about, text }, reporter, chunk, site);
  }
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
