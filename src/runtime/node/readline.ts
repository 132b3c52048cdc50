import type { Buffer } from "buffer";
import EventEmitter from "events";
import { StringDecoder } from "string_decoder";
import type { Readable } from "./streams";

/** The part of `node:readline` that reads a stream line by line, by its `line` event or in a loop. */
export function createInterface(options: { input: Readable } | Readable): AsyncIterable<string> {
  const input = "input" in options ? options.input : options;
  const lines = new EventEmitter();
  const decoder = new StringDecoder();
  const waiting: string[] = [];
  let rest = "";
  let isClosed = false;

  function take(chunk: Buffer | string): void {
    const parts = (rest + (typeof chunk === "string" ? chunk : decoder.write(chunk))).split(/\r?\n/);
    rest = parts.pop() ?? "";
    for (const line of parts) if (!isClosed) lines.emit("line", line);
  }

  function close(): void {
    if (isClosed) return;
    isClosed = true;
    input.off("data", take).pause();
    lines.emit("close");
  }

  async function* iterate(): AsyncGenerator<string> {
    lines.on("line", (line: string) => waiting.push(line));
    while (waiting.length > 0 || !isClosed) {
      if (waiting.length > 0) yield waiting.shift()!;
      else await next();
    }
  }

  function next(): Promise<void> {
    return new Promise((resolve, reject) => {
      const settle = (error?: unknown): void => {
        lines.off("line", wake).off("close", wake).off("error", settle);
        void (error ? reject(error) : resolve());
      };
      const wake = (): void => settle();
      lines.on("line", wake).on("close", wake).on("error", settle);
    });
  }

  input.on("data", take).on("error", (error) => lines.emit("error", error));
  input.on("end", () => {
    if (rest !== "") take("\n");
    close();
  });
  return Object.assign(lines, { close, [Symbol.asyncIterator]: iterate });
}
