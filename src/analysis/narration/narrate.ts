import { sentences, type Message, type MessagePiece } from "../../model/message";
import type { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { EventRange, Steps } from "../steps/steps";
import { EventContext, type Teller } from "./event-context";
import { endingTellers } from "./tell-endings";
import { flowTellers } from "./tell-flow";
import { tellStep } from "./tell-step";
import { structureTellers } from "./tell-structure";

const TELLERS: Partial<Record<EventType, Teller>> = { ...structureTellers, ...flowTellers, ...endingTellers };

function tell(context: EventContext): MessagePiece {
  return TELLERS[context.event.type]?.(context) ?? "Streamscope notes a fact for its findings";
}

export function narrateEvent(replay: Replay, index: number): Message {
  return sentences(tell(new EventContext(replay, index)));
}

/** The caption for a step, or for the last event of a span that is not a whole step. */
export function narrate(replay: Replay, steps: Steps, span: EventRange): Message {
  const subject = steps.subjectOf(span);
  if (subject === undefined) {
    return sentences(replay.length > 0 ? "the program is about to start" : "nothing happened in this run");
  }
  const context = new EventContext(replay, subject);
  return sentences((steps.isStep(span) && tellStep(context, span)) || tell(context));
}
