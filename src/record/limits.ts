/** The most that one trace of `record()` holds, or one pipeline of a live program. */
export const RECORDING_LIMITS = { events: 2_000_000, nodes: 100_000, characters: 20_000_000 };

/** What is kept of a live program, however long it runs. */
export const LIVE_LIMITS = {
  /** The bytes that all pipelines together may take, and that any one of them may. */
  memory: 256_000_000,
  pipelineMemory: 200_000_000,
  openPipelines: 10_000,
  /** The latest that have ended. */
  endedPipelines: 1000,
  /** Beside those, the first pipelines that show each different finding. */
  pipelinesForEachFinding: 100,
  differentFindings: 1000,
};

/** A longer file is named, but its text is left out of the trace. */
export const LONGEST_SOURCE = 2_000_000;

/** How much text a detail holds. */
export function charactersIn(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return 0;
  let sum = 0;
  for (const part of Array.isArray(value) ? value : Object.values(value)) sum += charactersIn(part);
  return sum;
}
