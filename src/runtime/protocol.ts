import type { AddedBlock } from "../trace/added-lines";
import type { TraceDelta } from "../trace/delta";
import type { RuleName } from "../trace/rules";
import type { RunEnd } from "../trace/types";

export interface RunRequest {
  source: string;
  /** The program's file name, for people. It does not decide the language. */
  name?: string;
  /** Lines to add to the source for this run. The trace keeps the source's own line numbers. */
  added?: AddedBlock[];
  rules?: RuleName[];
  /** A stress scenario, as `--scenario` takes it. */
  scenario?: string;
  /** False keeps the content of chunks out of the trace. */
  previews?: boolean;
  /** Makes the run one side of a comparison with the browser. Only the sandbox heeds it. */
  comparing?: "engine" | "browser";
}

/** What a run posts: one as it starts, more as its trace grows, and a last one with `end`. */
export interface RunReport {
  delta: TraceDelta;
  end?: RunEnd;
}

export interface Progress {
  events: number;
  /** Virtual milliseconds. */
  time: number;
}

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}
