import { Buffer } from "buffer";
import process from "process";
import type { NodeKit } from "./kit";
import { Readable, Writable } from "./streams";

/**
 * The bundler's `process`, which readable-stream also uses, made to fit the run. A stream of it exists only if the
 * program names it, since it would otherwise be drawn as soon as pipe() compared a destination with it.
 */
export function createProcess({ print, recorder, sampleFile }: NodeKit, source: string): object {
  const output = (level: "log" | "error") => (): Writable =>
    new Writable({
      write(chunk: Buffer, _, done) {
        print(level, chunk.toString().replace(/\n$/, ""));
        done();
      },
    });
  const input = (): Readable => {
    const lines = Buffer.from(sampleFile("input.txt"))
      .toString()
      .split(/(?<=\n)/);
    return Readable.from(lines, { objectMode: false });
  };
  for (const [name, make] of Object.entries({ stdin: input, stdout: output("log"), stderr: output("error") })) {
    let stream: object | undefined;
    const get = (): object => {
      recorder.name((stream ??= make()), name);
      return stream;
    };
    if (source.includes(name)) Object.defineProperty(process, name, { get, enumerable: true });
  }
  return Object.assign(process, {
    nextTick: tickQueue(),
    argv: ["node", "/program.js", "notes.txt"],
    platform: "linux",
    exit: (code: unknown = 0) => print("info", `process.exit(${String(code)})`),
  });
}

/** Ticks run together in one microtask, so that they come before any timer, as they do in Node. */
function tickQueue(): (callback: (...args: unknown[]) => void, ...args: unknown[]) => void {
  const ticks: (() => void)[] = [];
  function drain(): void {
    try {
      for (; ticks.length > 0; ticks.shift()) ticks[0]();
    } catch (error) {
      ticks.shift();
      if (ticks.length > 0) queueMicrotask(drain);
      throw error;
    }
  }
  return (callback, ...args) => void (ticks.push(() => callback(...args)) === 1 && queueMicrotask(drain));
}
