import { flowOf, type Flow } from "../model/flow";
import { consoleLines, type ConsoleLine } from "../trace/read";
import type { Replay } from "../trace/replay";
import { findFindings } from "./findings";
import type { Finding } from "./findings/finding";
import { profileOf, type Profile } from "./profile";
import { cutIntoSteps } from "./steps/cut";
import { Steps, type StepTable } from "./steps/steps";
import { heldOverTime, type Held } from "./timeline/held";

/** All that takes a pass over a whole trace. It is plain data, so a worker can make it. */
export interface Digest {
  steps: StepTable;
  held: Held;
  findings: Finding[];
  console: ConsoleLine[];
}

export interface Stages {
  flow: Flow;
  profile: Profile;
}

export type AnalysisPart = "steps" | "flow" | "profile" | "findings";

/** `onPart` is told of each part as work on it begins. */
export function digest(replay: Replay, onPart?: (part: AnalysisPart) => void): Digest {
  onPart?.("steps");
  const steps = cutIntoSteps(replay.trace);
  const held = heldOverTime(replay, new Steps(steps));
  onPart?.("findings");
  return { steps, held, findings: findFindings(replay), console: consoleLines(replay.trace) };
}

export function findStages(replay: Replay, onPart?: (part: AnalysisPart) => void): Stages {
  onPart?.("flow");
  const flow = flowOf(replay);
  onPart?.("profile");
  return { flow, profile: profileOf(replay) };
}
