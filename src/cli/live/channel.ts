import { readSync, writeFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import type { TraceDelta } from "../../trace/delta";
import type { RuleName } from "../../trace/rules";
import type { RunEnd, SourceFile } from "../../trace/types";

/** The environment variable through which the command gives its settings to the program's process. */
export const SETTINGS_VARIABLE = "STREAMSCOPE_LIVE";

export interface LiveSettings {
  /** The real path of the program. */
  entry: string;
  json: boolean;
  previews: boolean;
  rules: RuleName[];
}

/** The program's process adds reports to a file as it goes, so the trace survives however that process ends. */
export const REPORTS_DESCRIPTOR = 3;

export interface LiveReport {
  delta: TraceDelta;
  /** The sources that the delta is the first to mention. */
  sources: SourceFile[];
  /** Lines that were kept from the terminal, for --json. */
  printed: string[];
  /** Set once the trace is full, or an error has ended the program. */
  end?: RunEnd;
  /** Set if the process ends because nothing is left to run. `topLevelWait` is the site of the last such `await`. */
  idle?: { topLevelWait: number };
}

const HEADER = 4;

export function writeReport(descriptor: number, report: LiveReport): void {
  const body = serialize(report);
  const header = Buffer.alloc(HEADER);
  header.writeUInt32LE(body.length);
  writeFileSync(descriptor, Buffer.concat([header, body]));
}

/** A last report that was cut short is left out. */
export function* readReports(descriptor: number): Generator<LiveReport> {
  let position = 0;
  const take = (length: number): Buffer | undefined => {
    const bytes = Buffer.alloc(length);
    const read = readSync(descriptor, bytes, 0, length, position);
    position += read;
    return read === length ? bytes : undefined;
  };
  for (let header = take(HEADER); header; header = take(HEADER)) {
    const body = take(header.readUInt32LE());
    if (body) yield deserialize(body);
  }
}
