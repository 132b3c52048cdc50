import { plainText } from "../../model/message";
import { runInTest } from "../../runtime/test-support/run";
import { analyse, type Analysis } from "../analyse";
import { narrate } from "../narration/narrate";

export async function analyseSource(source: string): Promise<Analysis> {
  return analyse(await runInTest(source));
}

/** The caption of every step, so that step `n` is at index `n`. */
export function captionsOf({ replay, steps }: Analysis): string[] {
  return Array.from({ length: steps.count + 1 }, (_, step) => plainText(narrate(replay, steps, steps.span(step))));
}
