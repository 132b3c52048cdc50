import { ownCode } from "./own-code";

export interface StackLine {
  /** A URL or a path. */
  file: string;
  line: number;
  column: number;
}

/** Room for the engine's frames, and for a library's above the program's. */
const STACK_DEPTH = 48;

const FRAME_PATTERNS = [
  // V8, with a function's name and without.
  /^\s+at .*? \((.+):(\d+):(\d+)\)$/,
  /^\s+at (?:async )?(.+):(\d+):(\d+)$/,
  // Firefox and Safari.
  /^[^@]*@(.+):(\d+):(\d+)$/,
];

/** Code with no file of its own. */
const EVALUATED = /<anonymous>|^eval at | > (eval|Function)$/;

export function parseStackLine(text: string): StackLine | undefined {
  for (const pattern of FRAME_PATTERNS) {
    const [, file, line, column] = pattern.exec(text) ?? [];
    if (file) return EVALUATED.test(file) ? undefined : { file, line: Number(line), column: Number(column) };
  }
  return undefined;
}

/** The stack as text, which a test runner may have mapped back to its sources. */
export function captureStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = STACK_DEPTH;
  const { stack } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return typeof stack === "string" ? stack : "";
}

/** A stack for an error that is being made now, as if the engine were part of the platform. */
export function stackWithoutOwnCode(error: Error): string {
  const frames = captureStack()
    .split("\n")
    .filter((text) => {
      const frame = parseStackLine(text);
      return frame && !isOwnCode(frame);
    });
  // Only V8 begins a stack with the message.
  const heading = error.stack?.startsWith(error.name) ? [String(error)] : [];
  return [...heading, ...frames.slice(0, Error.stackTraceLimit)].join("\n");
}

export function isOwnCode(frame: StackLine): boolean {
  const [start, end] = [ownCode.start, ownCode.end].map(topStackLine);
  if (frame.file !== start?.file) return false;
  return !isBefore(frame, start) && !(end?.file === start.file && isBefore(end, frame));
}

function topStackLine(stack: string = ""): StackLine | undefined {
  return stack.split("\n", 2).map(parseStackLine).find(Boolean);
}

function isBefore(one: StackLine, other: StackLine): boolean {
  return (one.line - other.line || one.column - other.column) < 0;
}
