import { createReadStream } from "node:fs";
import { access, constants, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { limitMessage, LIMITS } from "../runtime/limits";
import { decodeProgram } from "../runtime/program-text";
import { looksLikeTraceFile, parseTraceFile, refuseOversizedFile } from "../trace/file";
import { UsageError } from "./arguments";

/** No encoding that is read takes more than 3 bytes for one of a string's characters. */
const LARGEST_PROGRAM = LIMITS.sourceCharacters * 3 + 3;
const PROGRAM_NAME = /\.[cm]?[jt]s$/i;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file.",
  ENOTDIR: "there is no such file.",
  EISDIR: "it is a folder.",
  EACCES: "permission is denied.",
  EROFS: "the disk is read-only.",
  ENOSPC: "the disk is full.",
};

/** Reads a program from a file, or from standard input for "-". */
export function readProgram(file: string): Promise<string> {
  return explaining(`cannot read ${file}`, async () => {
    const bytes = await readBytes(file, (size) => {
      if (size > LARGEST_PROGRAM) throw new Error(limitMessage("sourceCharacters"));
    });
    if (isTrace(file, bytes)) throw new Error(`it is a trace. To show it, use: streamscope ${file}`);
    return toProgram(bytes);
  });
}

/** Reads what the app is to show. A trace is checked here, so that a damaged one is refused in the terminal. */
export function readTraceOrProgram(file: string): Promise<{ trace: Uint8Array } | { program: string }> {
  return explaining(`cannot open ${file}`, async () => {
    if (file !== "-") refuseOversizedFile((await stat(file)).size);
    const bytes = await readBytes(file, refuseOversizedFile);
    if (PROGRAM_NAME.test(file) && !looksLikeTraceFile(bytes)) return { program: toProgram(bytes) };
    parseTraceFile(bytes);
    return { trace: bytes };
  });
}

/** For a program that Node will read itself. */
export function checkReadable(file: string): Promise<void> {
  return explaining(`cannot read ${file}`, async () => {
    await access(file, constants.R_OK);
    if ((await stat(file)).isDirectory()) throw new Error(REASONS.EISDIR);
  });
}

/** Comes before a run, which may be long and impossible to repeat. */
export function checkWritable(file: string, program: string): Promise<void> {
  return explaining(`cannot write ${file}`, async () => {
    const statOf = (path: string) => stat(path, { bigint: true }).catch(() => undefined);
    const [existing, folder, source] = await Promise.all([file, dirname(file), program].map(statOf));
    if (!folder?.isDirectory()) throw new Error("there is no such folder.");
    if (existing?.isDirectory() || /[\\/]$/.test(file)) throw new Error(REASONS.EISDIR);
    if (existing && existing.ino === source?.ino && existing.dev === source.dev) throw new Error("it is the program.");
    if (existing && PROGRAM_NAME.test(file)) throw new Error("it is a program, and the trace would replace it.");
    await access(existing ? file : dirname(file), constants.W_OK);
  });
}

export function writeText(file: string, text: string): Promise<void> {
  return explaining(`cannot write ${file}`, () => writeFile(file, text));
}

/** A stream, so that a huge or endless file is refused without being read to its end. */
async function readBytes(file: string, checkSize: (size: number) => void): Promise<Buffer> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const part of file === "-" ? process.stdin : createReadStream(file)) {
    parts.push(part);
    checkSize((size += part.length));
  }
  return Buffer.concat(parts);
}

function isTrace(file: string, bytes: Uint8Array): boolean {
  return !PROGRAM_NAME.test(file) && looksLikeTraceFile(bytes);
}

function toProgram(bytes: Uint8Array): string {
  const source = decodeProgram(bytes);
  if (source.length > LIMITS.sourceCharacters) throw new Error(limitMessage("sourceCharacters"));
  return source;
}

async function explaining<T>(failure: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UsageError(`${failure}: ${REASONS[code] ?? message}`);
  }
}
