import type { Callable } from "../engine/webidl/convert";
import { ownCode } from "./own-code";

export interface StackLine {
  /** A URL or a path. */
  file: string;
  line: number;
  column: number;
}

type Frames = NodeJS.CallSite[] | undefined;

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
  const { stack } = captureError();
  return typeof stack === "string" ? stack : "";
}

/** An error whose stack is deep enough to reach the program. */
export function captureError(): Error {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = STACK_DEPTH;
  const error = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return error;
}

/** The stack as V8 holds it, which takes a fraction of the time that its text does. Other engines give nothing. */
export function captureFrames(depth: number = STACK_DEPTH, below: Callable = captureFrames as Callable): Frames {
  const { stackTraceLimit, prepareStackTrace } = Error;
  const holder: { stack?: unknown } = {};
  Error.stackTraceLimit = depth;
  Error.prepareStackTrace = keepFrames;
  Error.captureStackTrace?.(holder, below);
  const { stack } = holder;
  Error.stackTraceLimit = stackTraceLimit;
  Error.prepareStackTrace = prepareStackTrace;
  return Array.isArray(stack) ? stack : undefined;
}

function keepFrames(_: Error, frames: NodeJS.CallSite[]): NodeJS.CallSite[] {
  return frames;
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

/** The file that Streamscope's own code is in, as a stack spells it. */
export function ownFile(): string | undefined {
  return topStackLine(ownCode.start)?.file;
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
