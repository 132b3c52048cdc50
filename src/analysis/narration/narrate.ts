import type { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { EventRange, Steps } from "../steps/steps";
import { sentence, splitAtMarks, withoutMarks } from "./names";
import { EventContext, type Teller } from "./event-context";
import { endingTellers } from "./tell-endings";
import { flowTellers } from "./tell-flow";
import { tellStep } from "./tell-step";
import { structureTellers } from "./tell-structure";

const TELLERS: Partial<Record<EventType, Teller>> = { ...structureTellers, ...flowTellers, ...endingTellers };

function tell(context: EventContext): string {
  return TELLERS[context.event.type]?.(context) ?? "Streamscope notes a fact for its findings";
}

export function narrateEvent(replay: Replay, index: number): string {
  const context = new EventContext(replay, index);
  return withoutMarks(sentence(tell(context)));
}

/** The caption for a step, or for the last event of a span that is not a whole step. */
export function narrate(replay: Replay, steps: Steps, span: EventRange): string {
  return narrateInParts(replay, steps, span).join("");
}

/** That caption in pieces: prose at the even places, and the program's own words at the odd ones. */
export function narrateInParts(replay: Replay, steps: Steps, span: EventRange): string[] {
  const subject = steps.subjectOf(span);
  if (subject === undefined)
    return [replay.length > 0 ? "The program is about to start." : "Nothing happened in this run."];
  const context = new EventContext(replay, subject);
  const together = steps.isStep(span) ? tellStep(context, span) : undefined;
  return splitAtMarks(sentence(together ?? tell(context)));
}
