// Node loads this once in each of Vitest's workers. It is CommonJS, so that Vitest does not transform it or load it again.
import "../../record/own-code";

import { startLiveRecording } from "../../record/live/start";
import { FINISHED, RUNNING } from "../../record/pipelines/endings";
import { keyOf } from "../../record/pipelines/ledger";
import { Monitor } from "../../record/pipelines/monitor";
import type { Pipeline } from "../../record/pipelines/pipeline";
import { loadSource, ownerOf } from "../../record/sources";
import type { LiveFinding } from "../../trace/live-feed";

const monitor = new Monitor({ program: "", ifNothingRecorded: "" });
const recording = monitor.newRecording();
const live = startLiveRecording({
  previews: false,
  ownerOf,
  loadSource: (file) => live.modules.ofFile(file)?.source ?? loadSource(file),
  // The log uses its arrays again, and a recording looks back at the batch before.
  deliver: (batch) =>
    recording.take({
      ...batch,
      events: batch.events.slice(),
      chunks: batch.chunks.slice(),
      previews: batch.previews.slice(),
    }),
});

const changed = new Set<Pipeline>();
/** The findings that each pipeline has been reported with. One that has an entry is older than the running test. */
const reported = new WeakMap<Pipeline, Set<string>>();
monitor.listener = { changed: (pipeline) => changed.add(pipeline), removed: (pipeline) => changed.delete(pipeline) };

export const { hooks } = live;

export function hasRecorded(): boolean {
  return monitor.store.hasListedAny;
}

/**
 * The findings that are new since the last call. With `isOver`, the pipelines that began since then should have ended.
 * Older ones may be shared between tests.
 */
export function takeFindings(isOver: boolean): LiveFinding[] {
  live.sender.send();
  const findings = new Map<string, LiveFinding>();
  for (const pipeline of changed) {
    const known = reported.get(pipeline);
    const found = monitor.findingsOf([pipeline], isOver && !known ? FINISHED : RUNNING);
    for (const finding of found) if (!known?.has(keyOf(finding))) findings.set(keyOf(finding), finding);
    reported.set(pipeline, new Set([...(known ?? []), ...found.map(keyOf)]));
  }
  monitor.trim();
  changed.clear();
  return [...findings.values()];
}
