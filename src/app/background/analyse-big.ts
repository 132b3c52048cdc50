import type { Analysis } from "../../analysis/analyse";
import type { AnalysisPart } from "../../analysis/digest";
import { Steps } from "../../analysis/steps/steps";
import { flowOf, livesOf, phaseOf, prepareTraffic, type Flow } from "../../model/flow";
import { Replay } from "../../trace/replay";
import { inSlices, inStretches, type Work } from "../../trace/slices";
import type { Trace } from "../../trace/types";
import type { Task, TaskOptions } from ".";
import { inWorker } from "./client";

/** Each share is roughly how much of the time has gone by when that part begins. */
const TASKS: Record<AnalysisPart | "start" | "picture", Task> = {
  start: { label: "Reading the run", share: 0 },
  steps: { label: "Dividing the run into steps", share: 0.1 },
  findings: { label: "Looking for mistakes", share: 0.2 },
  flow: { label: "Finding the stages", share: 0.45 },
  profile: { label: "Measuring the stages", share: 0.8 },
  picture: { label: "Preparing the picture", share: 0.9 },
};

/** Gives what analyse() gives, and never holds the page up for long. */
export async function analyseBig(trace: Trace, { signal, onProgress }: TaskOptions): Promise<Analysis> {
  onProgress?.(TASKS.start);
  // A replay is asked about on every frame, so the page builds its own while the worker does the rest.
  const [digest, replay] = await Promise.all([
    inWorker("analyse", trace, { signal, onPart: (part) => onProgress?.(TASKS[part]) }),
    inSlices(Replay.build(trace), signal),
  ]);
  onProgress?.(TASKS.picture);
  flowOf.set(replay, digest.flow);
  await inSlices(prepareTraffic(trace, digest.flow), signal);
  await inSlices(prepareLives(digest.flow), signal);
  return { ...digest, trace, replay, steps: new Steps(digest.steps) };
}

function* prepareLives(flow: Flow): Work<void> {
  // V8 reshapes an object from a worker when it is first read, and that is most of the work.
  yield* inStretches(flow.cards.length, (start, end) =>
    flow.cards.slice(start, end).forEach((card) => phaseOf(card, 0)),
  );
  for (const { id } of flow.stacks) yield livesOf(flow, id);
}
