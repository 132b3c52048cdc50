import { StringDecoder } from "node:string_decoder";
import { stripVTControlCharacters } from "node:util";
import type { LiveRecording } from "../../record/live/start";
import { LIMITS } from "../../runtime/limits";
import type { ConsoleDetail } from "../../trace/details";

type Level = ConsoleDetail["level"];
/** A line that was written straight to stdout has no level. */
type Hear = (text: string, level?: Level) => void;
type Write = (chunk: unknown, ...rest: unknown[]) => boolean;

/** Console methods that print through one of these, such as table(), need no wrapper of their own. */
const LEVELS = { log: "log", dir: "log", dirxml: "log", info: "info", debug: "debug", warn: "warn", error: "error" };
/** Output with no line break is cut into lines of this length, so that it cannot pile up. */
const LONGEST_LINE = 100_000;
/** This many lines are each sent at once, in case the program hangs just after. */
const EAGER_LINES = 2000;

/**
 * Enters what the program prints in its trace. With `swallow`, the lines go to the command in place of the terminal.
 * Returns what to call as the process exits.
 */
export function recordConsole(
  { recorder, sender, hooks }: LiveRecording,
  { previews, swallow }: { previews: boolean; swallow: boolean },
): () => void {
  let eagerLines = EAGER_LINES;
  let room = LIMITS.consoleCharacters;
  const hear: Hear = (text, level) => {
    // What goes straight to stdout is often a stream's content.
    if (level || previews) recorder.log(level ?? "log", text.slice(0, LONGEST_LINE));
    if (swallow && room >= 0)
      sender.printed((room -= text.length + 1) < 0 ? "The rest of the output is left out." : text);
    if (eagerLines-- > 0) sender.send();
    else sender.sendSoon();
  };
  const finishLine = watchConsole(hear, (value) => hooks.refusals.see(value), swallow);
  return () => {
    // No timer will run again.
    eagerLines = Infinity;
    finishLine();
  };
}

/**
 * Hears each call of the console, and each line that is written straight to stdout, and sees the console's arguments.
 * Returns a function that gives up the last, unfinished line.
 */
function watchConsole(hear: Hear, see: (value: unknown) => void, swallow: boolean): () => void {
  const decoder = new StringDecoder();
  let level: Level | undefined;
  let unfinished = "";

  for (const [name, its] of Object.entries(LEVELS) as [keyof typeof LEVELS, Level][]) {
    const print = console[name];
    const wrapper = function (this: unknown, ...args: unknown[]): void {
      const outer = level;
      level = its;
      args.forEach(see);
      try {
        Reflect.apply(print, this, args);
      } finally {
        level = outer;
      }
    };
    console[name] = Object.defineProperty(wrapper, "name", { value: name });
  }

  const take = (stream: NodeJS.WriteStream, chunk: string | Uint8Array): void => {
    const raw = typeof chunk === "string" ? chunk : decoder.write(Buffer.from(chunk));
    const text = stream.isTTY ? stripVTControlCharacters(raw) : raw;
    const lines = level ? [text.replace(/\n$/, ""), ""] : text.split("\n");
    if (stream === process.stdout) {
      lines[0] = unfinished + lines[0];
      unfinished = "";
    }
    const last = lines.pop() ?? "";
    if (last.length > LONGEST_LINE) lines.push(last);
    else unfinished += last;
    for (const line of lines) hear(line, level);
  };

  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write as Write;
    const watched: Write = (chunk, ...rest) => {
      const isText = typeof chunk === "string" || chunk instanceof Uint8Array;
      const isHeard = isText && (level !== undefined || stream === process.stdout);
      if (isHeard) take(stream, chunk);
      return write.call(stream, isHeard && swallow ? "" : chunk, ...rest);
    };
    Object.defineProperty(stream, "write", { value: watched, writable: true, configurable: true });
  }
  // The console picks its colours by what its stream says, and that stream now leads to stderr.
  if (swallow) for (const stream of [process.stdout, process.stderr]) stream.isTTY = false;

  return () => {
    if (unfinished) hear(unfinished);
    unfinished = "";
  };
}
