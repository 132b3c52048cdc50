import { analyse } from "../../../analysis/analyse";
import { explainBadge } from "../../../analysis/badges";
import { linesOfNode } from "../../../analysis/lines";
import { narrate, narrateEvent } from "../../../analysis/narration/narrate";
import { heldOverTime } from "../../../analysis/timeline/held";
import { laneOf, streamsOf } from "../../../analysis/timeline/lanes";
import { ChunkSlots } from "../../../stage/motion/chunk-slots";
import { Step } from "../../../stage/motion/step";
import { DESKTOP, layoutOf, PHONE } from "../../../stage/test-support/programs";
import type { Trace } from "../../types";

/** Works out all that the app would show of a trace, short of the DOM. Returns the captions. */
export function showEverything(trace: Trace): string[] {
  const { replay, steps } = analyse(trace);
  heldOverTime(replay, steps);
  for (const stream of streamsOf(trace)) {
    laneOf(replay, steps, stream);
    linesOfNode(replay, stream);
    for (const badge of ["locked", "disturbed"] as const) explainBadge(replay, stream, badge, replay.length);
  }
  for (let index = 0; index < replay.length; index++) narrateEvent(replay, index);
  const spans = Array.from({ length: steps.count + 1 }, (_, step) => steps.span(step));
  for (const layout of [layoutOf(replay, DESKTOP, false), layoutOf(replay, PHONE, true)]) {
    const seating = new ChunkSlots(replay, layout);
    for (const { from, to } of spans) {
      const step = new Step(replay, layout, seating, from, to);
      step.chunks(0.5);
      step.signals(0.5);
    }
  }
  return spans.map((span) => narrate(replay, steps, span));
}
