import { consoleLines, type ConsoleLine } from "../trace/read";
import { Replay } from "../trace/replay";
import type { Trace } from "../trace/types";
import { findFindings } from "./findings";
import type { Finding } from "./findings/finding";
import { Steps } from "./steps/steps";

/** A trace, with what every view of it needs. Captions, lanes and the like are worked out when they are shown. */
export interface Analysis {
  trace: Trace;
  replay: Replay;
  steps: Steps;
  findings: Finding[];
  console: ConsoleLine[];
}

export function analyse(trace: Trace): Analysis {
  const replay = new Replay(trace);
  return { trace, replay, steps: new Steps(trace), findings: findFindings(replay), console: consoleLines(trace) };
}
