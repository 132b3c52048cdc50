import type { Snippet } from "./snippet";

/** The functions that added lines can lean on. `LINES` stands for the sample's content. */
const HELPERS = {
  sampleText: `function sampleText() {
  return ReadableStream.from(LINES);
}`,
  sampleBytes: `function sampleBytes() {
  const lines = LINES;
  return new ReadableStream({
    type: "bytes",
    pull(controller) {
      if (lines.length > 0) return controller.enqueue(new TextEncoder().encode(lines.shift()));
      controller.close();
      controller.byobRequest?.respond(0);
    },
  });
}`,
  sampleSink: `function sampleSink(name) {
  return new WritableStream({
    write(chunk) {
      console.log(name, "got", chunk);
      return new Promise((resolve) => setTimeout(resolve, 10));
    },
  });
}`,
  smallSink: `function smallSink(name, room = 8) {
  return new WritableStream({
    write(chunk) {
      if (room-- === 0) throw new Error(name + " is full.");
      console.log(name, "got", chunk);
      return new Promise((resolve) => setTimeout(resolve, 10));
    },
  });
}`,
  sampleController: `function sampleController(source) {
  let controller;
  const stream = new ReadableStream({ ...source, start: (given) => void (controller = given) });
  const reader = stream.getReader();
  const show = ({ done, value }) => done || (console.log(value), reader.read().then(show));
  reader.read().then(show).catch(console.log);
  setTimeout(() => reader.cancel().catch(() => {}), 5000);
  return controller;
}`,
  readIntoBuffers: `async function readIntoBuffers(stream) {
  const reader = stream.getReader({ mode: "byob" });
  for (let left = 20; left > 0; left--) {
    const { done, value } = await reader.read(new Uint8Array(64));
    if (done) return;
    console.log(value);
  }
  await reader.cancel();
}`,
  splitLines: `function splitLines(rest = "") {
  return new TransformStream({
    transform(text, controller) {
      const lines = (rest + text).split("\\n");
      rest = lines.pop();
      for (const line of lines) controller.enqueue(line);
    },
    flush: (controller) => void (rest && controller.enqueue(rest)),
  });
}`,
  inTurn: `function inTurn(...answers) {
  return () => (answers.length > 1 ? answers.shift() : answers[0]);
}`,
  sending: `function sending(events, target) {
  const listeners = [];
  target.on = target.once = target.addEventListener = (...listener) => (listeners.push(listener), target);
  events.forEach(([type, ...values], index) => setTimeout(() => {
    target["on" + type]?.(...values);
    for (const [heard, listener] of listeners) if (heard === type) listener(...values);
  }, 100 * (index + 1)));
  return target;
}`,
};

export type Helper = keyof typeof HELPERS;

const RIVERS = ["Nile", "Amazon", "Yangtze"];

/** Sample content in the format that a program's code shows it to expect, and an address that serves that format. */
const FORMATS: { sign: RegExp; path: string; line(river: string, index: number): string }[] = [
  { sign: /["'`/^]data:/, path: "/events", line: (river) => `data: {"text":"${river}"}\n\n` },
  { sign: /JSON\.parse|JsonParse/, path: "/rivers.ndjson", line: (river) => `{"name":"${river}"}\n` },
  { sign: /split\(["'],["']\)/, path: "/rivers.csv", line: (river, index) => `${index + 1},${river}\n` },
  { sign: /(?:)/, path: "/notes.txt", line: (river) => `${river}\n` },
];

/** Keeps track of the helpers that one completion has used, and of the names that it has taken. */
export class Helpers {
  readonly lines: string[];
  readonly path: string;
  readonly #used = new Map<Helper, string>();
  readonly #taken: Set<string>;

  constructor({ code }: Snippet) {
    const format = FORMATS.find(({ sign }) => sign.test(code))!;
    this.lines = RIVERS.map(format.line);
    this.path = format.path;
    this.#taken = new Set(code.match(/[\w$]+/g));
  }

  call(helper: Helper, ...values: string[]): string {
    if (!this.#used.has(helper)) this.#used.set(helper, this.unusedName(helper));
    return `${this.#used.get(helper)}(${values.join(", ")})`;
  }

  /** A name that neither the program nor another added line has. */
  unusedName(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.#taken.has(name); number++) name = `${wanted}${number}`;
    this.#taken.add(name);
    return name;
  }

  declarations(): string[] {
    const lines = list(this.lines.map(quote));
    return Array.from(this.#used, ([helper, name]) => HELPERS[helper].replace(helper, name).replace("LINES", lines));
  }
}

const LONGEST_ON_ONE_LINE = 72;

export function quote(text: string): string {
  const json = JSON.stringify(text);
  return text.includes('"') && !text.includes("'") ? `'${json.slice(1, -1).replaceAll('\\"', '"')}'` : json;
}

export function list(items: string[]): string {
  return fitsOnOneLine(items) ? `[${items.join(", ")}]` : `[\n${indent(items.join(",\n"))},\n]`;
}

export function object(entries: [key: string, value: string][]): string {
  const fields = entries.map(([key, value]) => `${/^[a-z_$][\w$]*$/i.test(key) ? key : quote(key)}: ${value}`);
  if (fields.length === 0) return "{}";
  return fitsOnOneLine(fields) ? `{ ${fields.join(", ")} }` : `{\n${indent(fields.join(",\n"))},\n}`;
}

export function block(statements: string[]): string {
  return `{\n${indent(statements.join("\n"))}\n}`;
}

function fitsOnOneLine(parts: string[]): boolean {
  const line = parts.join(", ");
  return line.length <= LONGEST_ON_ONE_LINE && !line.includes("\n");
}

function indent(text: string): string {
  return text.replace(/^/gm, "  ");
}
