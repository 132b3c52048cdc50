import { Replay } from "../trace/replay";
import type { Trace } from "../trace/types";
import { digest, type Digest } from "./digest";
import { Steps } from "./steps/steps";

/** A trace, with what every view of it needs. Captions, lanes and the like are worked out when they are shown. */
export interface Analysis extends Omit<Digest, "steps"> {
  trace: Trace;
  replay: Replay;
  steps: Steps;
}

export function analyse(trace: Trace): Analysis {
  const replay = new Replay(trace);
  const digested = digest(replay);
  return { ...digested, trace, replay, steps: new Steps(digested.steps) };
}
