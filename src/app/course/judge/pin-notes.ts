import type { Analysis } from "../../../analysis/analyse";
import type { Lesson } from "../../../lessons/schema";
import type { Position } from "../../../trace/types";
import { matchEvents } from "./match-events";

export interface PinnedNote {
  text: string;
  event: number;
  /** Where the picture stops for it. */
  position: Position;
  /** The picture that the program showed at that event, if any. */
  image?: string;
}

/** Finds each note's moment in a run. A note whose moment never comes is left out. */
export function pinNotes(notes: Lesson["notes"], { replay, steps, console }: Analysis): PinnedNote[] {
  const found = notes.flatMap(({ at, text }) =>
    matchEvents(replay, at)
      .slice(0, 1)
      .map((event) => ({ text, event })),
  );
  return found.map(({ text, event }, index) => {
    const stepEnd = steps.end(steps.at(event + 1));
    const sharesStep = index + 1 < found.length && found[index + 1].event < stepEnd;
    const image = console.find((line) => line.event === event)?.image;
    return { text, event, position: sharesStep ? event + 1 : stepEnd, image };
  });
}
