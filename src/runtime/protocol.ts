import type { AddedBlock } from "../trace/added-lines";
import type { TraceDelta } from "../trace/delta";
import type { RuleName } from "../trace/rules";
import type { Survey } from "../trace/survey";
import type { RunEnd } from "../trace/types";
import type { Limits } from "./limits";

export interface RunRequest {
  source: string;
  /** The program's file name, for people. It does not decide the language. */
  name?: string;
  /** Lines to add to the source for this run. The trace keeps the source's own line numbers. */
  added?: AddedBlock[];
  rules?: RuleName[];
  /** A stress scenario, as `--scenario` takes it. */
  scenario?: string;
  /** Asks for what a stress needs to know of the run. It changes nothing in the trace. */
  survey?: boolean;
  /** Limits in place of the usual ones. The supervisor still holds the run to those for events and computing. */
  limits?: Partial<Limits>;
  /** False keeps the content of chunks out of the trace. */
  previews?: boolean;
  /** Makes the run one side of a comparison with the browser. Only the sandbox heeds it. */
  comparing?: "engine" | "browser";
}

/** What a run posts: one as it starts, more as its trace grows, and a last one with `end`. */
export interface RunReport {
  delta: TraceDelta;
  end?: RunEnd;
  survey?: Survey;
}

export interface Progress {
  events: number;
  /** Virtual milliseconds. */
  time: number;
}

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  onSurvey?(survey: Survey): void;
}
