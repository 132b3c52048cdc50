import type { Analysis } from "../../analysis/analyse";
import type { Finding } from "../../analysis/findings/finding";
import { livesOf } from "../../model/flow/lives";
import type { Flow, Stack } from "../../model/flow/types";
import { EventType } from "../../trace/events";
import type { Position } from "../../trace/types";

/** A step that playback slows down for, so that its caption can be read. */
export interface Highlight {
  step: number;
  finding?: Finding;
}

/** How many of the first lines that a program prints are highlights, and how many of the last. */
const PRINTS_AT_EACH_END = 3;

/** The most telling first, since a busy run has time for only a few. */
export function highlightsOf({ flow, trace, steps, findings }: Analysis): Highlight[] {
  const isEnd = ({ cards: [first] }: Stack): boolean =>
    flow.cards[first].linesIn.length * flow.cards[first].linesOut.length === 0;
  const positions = [
    ...flow.stacks.flatMap((stack) => firstEnding(flow, stack, "failed")),
    ...flow.stacks.flatMap((stack) => firstEnding(flow, stack, "cancelled")),
    ...flow.stacks.filter(isEnd).flatMap((stack) => lastClose(flow, stack)),
    ...outermostPrints(trace.events.type),
    ...flow.stacks.filter((stack) => !isEnd(stack)).flatMap((stack) => lastClose(flow, stack)),
  ];
  return [
    ...findings.map((finding) => ({ step: steps.at(finding.effect.position), finding })),
    ...positions.map((position) => ({ step: steps.at(position) })),
  ];
}

function firstEnding(flow: Flow, stack: Stack, ending: "failed" | "cancelled"): Position[] {
  return [...livesOf(flow, stack.id).endings[ending].subarray(0, 1)];
}

function lastClose(flow: Flow, stack: Stack): Position[] {
  return flow.cards[stack.cards[0]].role === "message" ? [] : [...livesOf(flow, stack.id).endings.done.subarray(-1)];
}

function outermostPrints(types: Uint8Array): Position[] {
  const prints: Position[] = [];
  for (let i = 0, first = -1, last = types.length; i < PRINTS_AT_EACH_END; i++) {
    first = types.indexOf(EventType.Log, first + 1);
    if (first < 0) break;
    last = types.lastIndexOf(EventType.Log, last - 1);
    prints.push(last + 1, first + 1);
  }
  return prints;
}
