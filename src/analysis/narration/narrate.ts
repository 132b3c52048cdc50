import type { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { Span, Steps } from "../steps/steps";
import { sentence, splitAtMarks, withoutMarks } from "./names";
import { Scene, type Teller } from "./scene";
import { endingTellers } from "./tell-endings";
import { flowTellers } from "./tell-flow";
import { tellStep } from "./tell-step";
import { structureTellers } from "./tell-structure";

const tellers: Record<EventType, Teller> = { ...structureTellers, ...flowTellers, ...endingTellers };

export function narrateEvent(replay: Replay, index: number): string {
  const scene = new Scene(replay, index);
  return withoutMarks(sentence(tellers[scene.event.type](scene)));
}

/** The caption for a step, or for the last event of a span that is not a whole step. */
export function narrate(replay: Replay, steps: Steps, span: Span): string {
  return narrateInParts(replay, steps, span).join("");
}

/** That caption in pieces: prose at the even places, and the program's own words at the odd ones. */
export function narrateInParts(replay: Replay, steps: Steps, span: Span): string[] {
  const subject = steps.subjectOf(span);
  if (subject === undefined)
    return [replay.length > 0 ? "The program is about to start." : "Nothing happened in this run."];
  const scene = new Scene(replay, subject);
  const together = steps.isStep(span) ? tellStep(scene, span) : undefined;
  return splitAtMarks(sentence(together ?? tellers[scene.event.type](scene)));
}
