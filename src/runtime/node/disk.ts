import { Buffer } from "buffer";
import path from "path-browserify";

export type Path = string | URL | Uint8Array;
export type Encoding = BufferEncoding | { encoding?: BufferEncoding | null } | null | undefined;

interface OpenFile {
  name: string;
  position: number;
}

interface Stretch {
  buffer?: ArrayBufferView;
  offset?: number;
  length?: number;
  position?: number | bigint | null;
}

/** Every other file exists, so this is how a program can try out a failure. */
const MISSING = /missing|non-?exist|not-?(found|exist)|no-?such/i;
const FIRST_DESCRIPTOR = 3;

/** The files of one run. Each method is the function of `node:fs` that has its name and "Sync". */
export class Disk {
  readonly #sampleFile: (name: string) => Uint8Array;
  /** Null for a file that has been deleted. */
  readonly #files = new Map<string, Buffer | null>();
  readonly #open: (OpenFile | undefined)[] = [];

  constructor(sampleFile: (name: string) => Uint8Array) {
    this.#sampleFile = sampleFile;
  }

  readFile(file: Path | number, options?: Encoding): Buffer | string {
    const content = Buffer.from(this.#content(file, "open"));
    const encoding = encodingIn(options);
    return encoding ? content.toString(encoding) : content;
  }

  writeFile(file: Path | number, data: string | ArrayBufferView, options?: Encoding): void {
    this.#files.set(this.#nameOf(file), Buffer.from(bytesOf(data, options)));
  }

  appendFile(file: Path | number, data: string | ArrayBufferView, options?: Encoding): void {
    const before = this.#files.get(this.#nameOf(file)) ?? Buffer.alloc(0);
    this.#files.set(this.#nameOf(file), Buffer.concat([before, bytesOf(data, options)]));
  }

  stat(file: Path | number): object {
    const { length } = this.#content(file, "stat");
    return { size: length, mtime: new Date(), mtimeMs: Date.now(), isFile: () => true, isDirectory: () => false };
  }

  access(file: Path): void {
    this.#content(file, "access");
  }

  unlink(file: Path): void {
    this.#content(file, "unlink");
    this.#files.set(this.#nameOf(file), null);
  }

  rename(from: Path, to: Path): void {
    this.writeFile(to, this.#content(from, "rename"));
    if (this.#nameOf(from) !== this.#nameOf(to)) this.unlink(from);
  }

  /** Every folder exists already. */
  mkdir(): void {}

  readdir(folder: Path): string[] {
    const known = [...this.#files].filter(([name, content]) => content && path.dirname(name) === this.#nameOf(folder));
    return known.length > 0 ? known.map(([name]) => path.basename(name)) : ["notes.txt", "rivers.csv"];
  }

  open(file: Path, flags: unknown = "r"): number {
    const mode = String(flags)[0];
    if (mode === "w") this.writeFile(file, "");
    if (mode === "a") this.appendFile(file, "");
    const { length } = this.#content(file, "open");
    return FIRST_DESCRIPTOR - 1 + this.#open.push({ name: this.#nameOf(file), position: mode === "a" ? length : 0 });
  }

  close(descriptor: number): void {
    this.#opened(descriptor);
    this.#open[descriptor - FIRST_DESCRIPTOR] = undefined;
  }

  read(descriptor: number, buffer: ArrayBufferView, ...where: unknown[]): number {
    const { bytes, start, advance } = this.#stretch(descriptor, buffer, where);
    const piece = this.#content(descriptor, "read").subarray(start, start + bytes.length);
    bytes.set(piece);
    return advance(piece.length);
  }

  write(descriptor: number, data: string | ArrayBufferView, ...where: unknown[]): number {
    const isText = typeof data === "string";
    const { bytes, start, advance } = this.#stretch(descriptor, bytesOf(data), isText ? [0, null, where[0]] : where);
    const before = this.#content(descriptor, "write");
    const content = Buffer.concat([before], Math.max(before.length, start + bytes.length));
    content.fill(0, before.length).set(bytes, start);
    this.#files.set(this.#nameOf(descriptor), content);
    return advance(bytes.length);
  }

  /** `where` is an offset, a length and a position, or an object that has them. */
  #stretch(descriptor: number, buffer: ArrayBufferView, where: unknown[]) {
    const file = this.#opened(descriptor);
    const [offset, length, position] = where;
    const given = (typeof offset === "object" && offset ? offset : { offset, length, position }) as Stretch;
    const from = given.offset ?? 0;
    const isPlaced = given.position != null && given.position >= 0;
    return {
      bytes: bytesOf(buffer).subarray(from, given.length == null ? undefined : from + given.length),
      start: isPlaced ? Number(given.position) : file.position,
      advance: (count: number): number => ((file.position += isPlaced ? 0 : count), count),
    };
  }

  #opened(descriptor: number): OpenFile {
    const file = this.#open[descriptor - FIRST_DESCRIPTOR];
    if (!file) throw Object.assign(new Error("EBADF: bad file descriptor"), { code: "EBADF" });
    return file;
  }

  #nameOf(file: Path | number): string {
    if (typeof file === "number") return this.#opened(file).name;
    if (typeof file === "string" || file instanceof Uint8Array) return path.resolve("/", file.toString());
    if (file instanceof URL) return file.pathname;
    const error = new TypeError('The "path" argument must be a string, a Buffer or a URL.');
    throw Object.assign(error, { code: "ERR_INVALID_ARG_TYPE" });
  }

  #content(file: Path | number, syscall: string): Buffer {
    const name = this.#nameOf(file);
    if (!this.#files.has(name) && !MISSING.test(name)) this.#files.set(name, Buffer.from(this.#sampleFile(name)));
    const content = this.#files.get(name);
    if (content) return content;
    const error = new Error(`ENOENT: no such file or directory, ${syscall} '${String(file)}'`);
    throw Object.assign(error, { code: "ENOENT", syscall, path: String(file) });
  }
}

export function encodingIn(options: Encoding): BufferEncoding | undefined {
  return (typeof options === "string" ? options : options?.encoding) ?? undefined;
}

/** Shares the memory of a view. */
function bytesOf(data: string | ArrayBufferView, options?: Encoding): Buffer {
  if (typeof data === "string") return Buffer.from(data, encodingIn(options));
  if (ArrayBuffer.isView(data)) return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const error = new TypeError('The "data" argument must be a string, a Buffer, a typed array or a DataView.');
  throw Object.assign(error, { code: "ERR_INVALID_ARG_TYPE" });
}
