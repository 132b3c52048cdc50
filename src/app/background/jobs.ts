import { digest, findStages, type AnalysisPart, type Digest, type Stages } from "../../analysis/digest";
import { parseTraceFile } from "../../trace/file/parse";
import { serializeTrace, type SaveOptions } from "../../trace/file/serialize";
import { Replay } from "../../trace/replay";
import type { Trace } from "../../trace/types";

/** What the worker can be asked to do. Each job takes and gives plain data. */
export const JOBS = {
  analyse: (trace: Trace, onPart: (part: AnalysisPart) => void): Digest & Stages => {
    const replay = new Replay(trace);
    return { ...digest(replay, onPart), ...findStages(replay, onPart) };
  },
  open: (bytes: Uint8Array): Trace => parseTraceFile(bytes),
  save: ({ trace, options }: { trace: Trace; options: SaveOptions }): Blob =>
    new Blob([serializeTrace(trace, options)]),
};

export type JobName = keyof typeof JOBS;
export type Input<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type Output<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;
