// A program appends its batches to files in a private folder, and another process reads and deletes them. So the
// program never waits for that reader, and what it has written survives however it ends.
import {
  closeSync,
  existsSync,
  fstatSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readSync,
  unlinkSync,
  writevSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  decodeBatch,
  encodeBatch,
  encodedLength,
  HEADER_BYTES,
  withoutRows,
  type Batch,
} from "../../record/live/batch";

const SEGMENT_BYTES = 4_000_000;
/** When this many segments are still unread, the writer leaves events out rather than fill the disk. */
const MOST_SEGMENTS = 64;
const SEGMENT_NAME = /^(\d+-\d+)-(\d+)$/;

export function makeSpool(): string {
  return mkdtempSync(join(tmpdir(), "streamscope-"));
}

/** The end of a spool that one process writes. */
export class SpoolWriter {
  readonly #stem: string;
  #segment = -1;
  #descriptor?: number;
  #room = 0;

  constructor(spool: string) {
    // The time tells apart two processes that get the same id.
    this.#stem = join(spool, `${process.pid}-${Date.now()}`);
  }

  write(batch: Batch): void {
    if (this.#room <= 0 && !existsSync(`${this.#stem}-${this.#segment - MOST_SEGMENTS}`)) {
      if (this.#descriptor !== undefined) closeSync(this.#descriptor);
      this.#descriptor = undefined;
      this.#descriptor = openSync(`${this.#stem}-${++this.#segment}`, "wx");
      this.#room = SEGMENT_BYTES;
    }
    const kept = this.#room > 0 ? batch : withoutRows(batch);
    if (kept && this.#descriptor !== undefined) this.#room -= writevSync(this.#descriptor, encodeBatch(kept));
  }
}

/** Where the reading of one process's segments has got to. */
export class SpoolTail {
  readonly pid: number;
  readonly #stem: string;
  #segment = 0;
  #descriptor?: number;
  #position = 0;

  constructor(stem: string, pid: number) {
    this.#stem = stem;
    this.pid = pid;
  }

  /** The next whole batch, if there is one yet. */
  next(): Batch | undefined {
    const path = `${this.#stem}-${this.#segment}`;
    this.#descriptor ??= openSync(path, "r");
    const batch = this.#read(this.#descriptor);
    if (batch || !existsSync(`${this.#stem}-${this.#segment + 1}`)) return batch;
    // The writer has moved on, but may have added to this segment just before.
    const last = this.#read(this.#descriptor);
    if (last) return last;
    this.close();
    this.#segment++;
    this.#position = 0;
    return this.next();
  }

  /** Deletes the segment that is being read. */
  close(): void {
    if (this.#descriptor === undefined) return;
    closeSync(this.#descriptor);
    unlinkSync(`${this.#stem}-${this.#segment}`);
    this.#descriptor = undefined;
  }

  #read(descriptor: number): Batch | undefined {
    const available = fstatSync(descriptor).size - this.#position;
    const take = (length: number): Uint8Array => {
      const bytes = new Uint8Array(length);
      readSync(descriptor, bytes, 0, length, this.#position);
      return bytes;
    };
    const length = available < HEADER_BYTES ? Infinity : encodedLength(take(HEADER_BYTES));
    if (length > available) return undefined;
    const batch = decodeBatch(take(length));
    this.#position += length;
    return batch;
  }
}

/** The processes that have begun to write, each by the name that its segments share. */
export function writersIn(spool: string): { stem: string; pid: number }[] {
  return readdirSync(spool).flatMap((name) => {
    const [, writer, segment] = SEGMENT_NAME.exec(name) ?? [];
    return segment === "0" ? [{ stem: join(spool, writer), pid: parseInt(writer) }] : [];
  });
}
