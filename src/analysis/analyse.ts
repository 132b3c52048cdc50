import { flowOf, type Flow } from "../model/flow";
import { consoleLines, type ConsoleLine } from "../trace/read";
import { Replay } from "../trace/replay";
import type { Trace } from "../trace/types";
import { findFindings } from "./findings";
import type { Finding } from "./findings/finding";
import { profileOf, type Profile } from "./profile";
import { Steps } from "./steps/steps";

/** A trace, with what every view of it needs. Captions, lanes and the like are worked out when they are shown. */
export interface Analysis {
  trace: Trace;
  replay: Replay;
  steps: Steps;
  flow: Flow;
  profile: Profile;
  findings: Finding[];
  console: ConsoleLine[];
}

export function analyse(trace: Trace): Analysis {
  const replay = new Replay(trace);
  return {
    trace,
    replay,
    steps: new Steps(trace),
    flow: flowOf(replay),
    profile: profileOf(replay),
    findings: findFindings(replay),
    console: consoleLines(trace),
  };
}
