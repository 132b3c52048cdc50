import { StringDecoder } from "node:string_decoder";
import { stripVTControlCharacters } from "node:util";
import type { Recorder } from "../../engine/recording/recorder";
import type { ConsoleDetail } from "../../trace/details";

type Level = ConsoleDetail["level"];
/** A line that was written straight to stdout has no level. */
type Hear = (text: string, level?: Level) => void;
type Write = (chunk: unknown, ...rest: unknown[]) => boolean;

/** Console methods that print through one of these, such as table(), need no wrapper of their own. */
const LEVELS = { log: "log", dir: "log", dirxml: "log", info: "info", debug: "debug", warn: "warn", error: "error" };
/** Output with no line break is cut into lines of this length, so that it cannot pile up. */
const LONGEST_LINE = 100_000;

/**
 * Hears each call of the console, and each line that is written straight to stdout. With `swallow`, they do not reach
 * the terminal. Returns a function that gives up the last, unfinished line.
 */
export function watchConsole(hear: Hear, swallow: boolean): () => void {
  const decoder = new StringDecoder();
  let level: Level | undefined;
  let unfinished = "";

  for (const [name, its] of Object.entries(LEVELS) as [keyof typeof LEVELS, Level][]) {
    const print = console[name];
    const wrapper = function (this: unknown, ...args: unknown[]): void {
      const outer = level;
      level = its;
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

/** Enters lines in the trace, until they threaten to crowd out its streams. */
export function consoleRecorder(recorder: Recorder): Hear {
  const room = { lines: 100_000, characters: 5_000_000 };
  let isFull = false;
  return (text, level = "log") => {
    if (isFull) return;
    isFull = --room.lines < 0 || (room.characters -= text.length) < 0;
    if (isFull) recorder.log("warn", "The rest of the output is left out of the trace.");
    else recorder.log(level, text);
  };
}
