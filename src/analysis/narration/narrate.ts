import type { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { Span, Steps } from "../steps/steps";
import { sentence } from "./names";
import { Scene, type Teller } from "./scene";
import { endingTellers } from "./tell-endings";
import { flowTellers } from "./tell-flow";
import { tellStep } from "./tell-step";
import { structureTellers } from "./tell-structure";

const tellers: Record<EventType, Teller> = { ...structureTellers, ...flowTellers, ...endingTellers };

export function narrateEvent(replay: Replay, index: number): string {
  const scene = new Scene(replay, index);
  return sentence(tellers[scene.event.type](scene));
}

/** The caption for a step, or for the last event of a span that is not a whole step. */
export function narrate(replay: Replay, steps: Steps, span: Span): string {
  const subject = steps.subjectOf(span);
  if (subject === undefined)
    return replay.length > 0 ? "The program is about to start." : "Nothing happened in this run.";
  const together = steps.isStep(span) ? tellStep(new Scene(replay, subject), span) : undefined;
  return together ? sentence(together) : narrateEvent(replay, subject);
}
