import { createReadStream } from "node:fs";
import { limitMessage, LIMITS } from "../runtime/limits";
import { decodeProgram } from "../runtime/program-text";
import { UsageError } from "./arguments";

/** No encoding that is read takes more than 3 bytes for one of a string's characters. */
const LARGEST_PROGRAM = LIMITS.sourceCharacters * 3 + 3;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file.",
  ENOTDIR: "there is no such file.",
  EISDIR: "it is a folder.",
  EACCES: "permission is denied.",
};

/** Reads a program from a file, or from standard input for "-". */
export async function readProgram(file: string): Promise<string> {
  try {
    const parts: Buffer[] = [];
    let size = 0;
    // A stream, so that a huge or endless file is refused without being read to its end.
    for await (const part of file === "-" ? process.stdin : createReadStream(file)) {
      parts.push(part);
      size += part.length;
      if (size > LARGEST_PROGRAM) throw new Error(limitMessage("sourceCharacters"));
    }
    const source = decodeProgram(Buffer.concat(parts));
    if (source.length > LIMITS.sourceCharacters) throw new Error(limitMessage("sourceCharacters"));
    return source;
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UsageError(`cannot read ${file}: ${REASONS[code] ?? message}`);
  }
}
