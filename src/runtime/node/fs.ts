import { Buffer } from "buffer";
import { Disk, encodingIn, type Encoding, type Path } from "./disk";
import type { NodeKit } from "./kit";
import { createInterface } from "./readline";
import { Readable, Writable, type Done } from "./streams";

/** Virtual milliseconds for each operation that is not synchronous. */
const DISK_DELAY = 10;
/** A sample file is small, so it is read in this many pieces unless the program asks for a size. */
const PIECES = 4;
const LARGEST_PIECE = 64 * 1024;
const OPERATIONS = "readFile writeFile appendFile stat access unlink rename mkdir readdir open close read write";

type Operation = (...args: unknown[]) => unknown;

interface StreamOptions {
  encoding?: BufferEncoding;
  highWaterMark?: number;
  signal?: AbortSignal;
  flags?: string;
  fd?: number;
  start?: number;
  end?: number;
}

/** `node:fs` and `node:fs/promises`, over files that are kept in memory. */
export function createFs({ sampleFile, recorder }: NodeKit): { fs: object; promises: object } {
  const disk = new Disk(sampleFile);
  const later = <T>(work: () => T): Promise<T> => new Promise((resolve) => setTimeout(resolve, DISK_DELAY)).then(work);
  const operations = OPERATIONS.split(" ").map((name): [string, Operation] => [
    name,
    Reflect.get(disk, name).bind(disk),
  ]);
  const each = (make: (operation: Operation) => unknown, suffix = ""): object =>
    Object.fromEntries(operations.map(([name, operation]) => [name + suffix, make(operation)]));

  /** A file stream opens its file first and closes it last, and goes by the file's name on the stage. */
  function fileStream<T extends Readable | Writable>(
    file: Path,
    { fd, flags }: StreamOptions,
    make: (lifecycle: object, descriptor: () => number) => T,
  ): T {
    const construct = (done: Done): void =>
      void later(() => (fd ??= disk.open(file, flags))).then(() => {
        done();
        stream.emit("open", fd);
        stream.emit("ready");
      }, done);
    const destroy = (error: Error | null, done: Done): void => {
      if (fd !== undefined) disk.close(fd);
      done(error);
    };
    const stream: T = make({ construct, destroy }, () => fd!);
    recorder.name(stream, String(file), "parameter");
    return Object.assign(stream, {
      path: file,
      close: (done?: Done) => stream.destroy().once("close", done ?? (() => {})),
    });
  }

  function createReadStream(file: Path, given?: BufferEncoding | StreamOptions): Readable {
    const options = { ...(typeof given === "object" && given), encoding: encodingIn(given) };
    const { start = 0, end = Infinity, highWaterMark } = options;
    let position = start;
    return fileStream(file, options, (lifecycle, descriptor) => {
      function readPiece(): Buffer | null {
        const whole: number = Object(disk.stat(descriptor())).size;
        const size = highWaterMark ?? Math.min(LARGEST_PIECE, Math.ceil(whole / PIECES));
        const room = Buffer.alloc(Math.max(0, Math.min(size, end + 1 - position)));
        const count = disk.read(descriptor(), room, { position });
        position += count;
        return count > 0 ? room.subarray(0, count) : null;
      }
      const stream = new Readable({
        ...options,
        ...lifecycle,
        highWaterMark: highWaterMark ?? LARGEST_PIECE,
        read: () =>
          void later(() => stream.destroyed || stream.push(readPiece())).catch((error) => stream.destroy(error)),
      });
      return Object.defineProperty(stream, "bytesRead", { get: () => position - start });
    });
  }

  function createWriteStream(file: Path, given?: BufferEncoding | StreamOptions): Writable {
    const options = { flags: "w", ...(typeof given === "object" && given) };
    let written = 0;
    return fileStream(file, options, (lifecycle, descriptor) => {
      const write = (chunk: Buffer, _: unknown, done: Done): void =>
        void later(() => (written += disk.write(descriptor(), chunk))).then(() => done(), done);
      const stream = new Writable({ ...options, ...lifecycle, defaultEncoding: encodingIn(given), write });
      return Object.defineProperty(stream, "bytesWritten", { get: () => written });
    });
  }

  function fileHandle(file: Path, fd: number): object {
    let isClosed = false;
    const close = (): Promise<void> => later(() => void (isClosed || ((isClosed = true), disk.close(fd))));
    const read = (first?: ArrayBufferView | { buffer?: ArrayBufferView }, ...where: unknown[]): Promise<object> => {
      const buffer = ArrayBuffer.isView(first) ? first : (first?.buffer ?? Buffer.alloc(16_384));
      return later(() => ({ bytesRead: disk.read(fd, buffer, ...(buffer === first ? where : [first])), buffer }));
    };
    return {
      fd,
      read,
      close,
      [Symbol.asyncDispose ?? "close"]: close,
      write: (buffer: Buffer, ...where: unknown[]) =>
        later(() => ({ bytesWritten: disk.write(fd, buffer, ...where), buffer })),
      readFile: (options: Encoding) => later(() => disk.readFile(fd, options)),
      writeFile: (data: string) => later(() => void disk.write(fd, data)),
      appendFile: (data: string, options: Encoding) => later(() => disk.appendFile(fd, data, options)),
      stat: () => later(() => disk.stat(fd)),
      createReadStream: (options?: StreamOptions) => createReadStream(file, options),
      createWriteStream: (options?: StreamOptions) => createWriteStream(file, options),
      readLines: (options?: StreamOptions) => createInterface({ input: createReadStream(file, options) }),
      readableWebStream: () => Readable.toWeb(createReadStream(file)),
    };
  }

  const promises = {
    ...each(
      (operation) =>
        (...args: unknown[]) =>
          later(() => operation(...args)),
    ),
    open: (file: Path, flags?: string) => later(() => fileHandle(file, disk.open(file, flags))),
    async writeFile(file: Path, data: string | ArrayBufferView | AsyncIterable<string>, options?: Encoding) {
      const isWhole = typeof data === "string" || ArrayBuffer.isView(data);
      await later(() => disk.writeFile(file, isWhole ? data : "", options));
      if (!isWhole) for await (const chunk of data) await later(() => disk.appendFile(file, chunk, options));
    },
  };
  const fs = {
    ...each((operation) => operation, "Sync"),
    ...each((operation) => (...args: unknown[]) => {
      const done = args.pop() as Operation;
      if (typeof done !== "function") throw new TypeError("The last argument must be a function to call back.");
      later(() => operation(...args)).then((result) => done(null, result, args[1]), done);
    }),
    existsSync(file: Path): boolean {
      try {
        return Boolean(disk.stat(file));
      } catch {
        return false;
      }
    },
    openAsBlob: (file: Path, options?: BlobPropertyBag) =>
      later(() => new Blob([disk.readFile(file) as BlobPart], options)),
    createReadStream,
    createWriteStream,
    promises,
  };
  return { fs, promises };
}
