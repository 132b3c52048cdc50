import { flowOf } from "../model/flow";
import { Replay } from "../trace/replay";
import type { Trace } from "../trace/types";
import { digest, type Digest, type Stages } from "./digest";
import { profileOf } from "./profile";
import { Steps } from "./steps/steps";

/** A trace, with what every view of it needs. Captions, lanes and the like are worked out when they are shown. */
export interface Analysis extends Omit<Digest, "steps">, Stages {
  trace: Trace;
  replay: Replay;
  steps: Steps;
}

/** Flow and the profile wait until they are asked for, since judging a fix or an exercise seldom needs them. */
export function analyse(trace: Trace): Analysis {
  const replay = new Replay(trace);
  const digested = digest(replay);
  return {
    ...digested,
    trace,
    replay,
    steps: new Steps(digested.steps),
    get flow() {
      return flowOf(replay);
    },
    get profile() {
      return profileOf(replay);
    },
  };
}
