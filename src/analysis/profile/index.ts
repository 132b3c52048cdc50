import { remembered } from "../../model/collections";
import { flowOf } from "../../model/flow";
import type { Replay } from "../../trace/replay";
import { walkCriticalPath } from "./critical-path";
import { measureStage } from "./figures";
import { findPace } from "./pace";
import { findPassages, type Passage } from "./passages";
import type { Profile } from "./types";

export type * from "./types";

/** Where a run's time went. It is worked out once for each replay. */
export const profileOf = remembered((replay: Replay): Profile => {
  const flow = flowOf(replay);
  const passageOf = new Array<Passage>(flow.cards.length);
  const blame = new Float64Array(flow.stacks.length);
  const durations = new Float64Array(flow.pipelines.length);
  for (const passage of findPassages(replay, flow)) {
    for (const card of passage.cards) passageOf[card] = passage;
    const { role, stack } = flow.cards[passage.last];
    if (role === "cache") continue;
    durations[flow.stacks[stack].pipeline] += replay.timeAt(passage.end) - replay.timeAt(passage.start);
    walkCriticalPath(replay, flow, passage, (card, time) => (blame[flow.cards[card].stack] += time));
  }
  return {
    pipelines: flow.pipelines.map(({ stacks }, index) => {
      const stages = stacks.map((stack) => measureStage(replay, flow, flow.stacks[stack], passageOf));
      const duration = durations[index];
      return { stages, duration, pace: findPace(replay.trace, flow, { stages, duration, blame }) };
    }),
  };
});
