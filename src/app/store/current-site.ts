import { siteOfRange } from "../../analysis/lines";
import type { Site } from "../../trace/types";
import type { AppState } from ".";

/** The place in the program to light: that of the chosen finding while the picture is there, or else the step's. */
export function currentSite({ analysis, span, chosenFinding }: AppState): Site | undefined {
  if (!analysis) return undefined;
  const { replay, steps } = analysis;
  if (chosenFinding && steps.end(steps.at(chosenFinding.moment.position)) === span.to) return chosenFinding.moment.site;
  // Work that no line began, such as a chunk from the network, leaves the last line lit.
  let site = siteOfRange(replay, steps, span);
  const step = steps.at(span.to);
  for (let back = 1; !site && back <= 20 && back < step; back++)
    site = siteOfRange(replay, steps, steps.span(step - back));
  return site;
}
