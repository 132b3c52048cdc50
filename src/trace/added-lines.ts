import type { Site } from "./types";

/** Lines that were added to a program so that it runs. They go after the user's line `after`, or first if that is 0. */
export interface AddedBlock {
  after: number;
  lines: string[];
}

/** A site in a program that was completed. On an added line, `line` is 0 and `addedLine` counts those lines from 1. */
type PlacedSite = Site & { addedLine?: number };

/** The program that runs: the user's source, with the blocks in their places. The blocks must be in order. */
export function withAddedLines(source: string, added: readonly AddedBlock[] = []): string {
  if (added.length === 0) return source;
  const lines = source.split(/\r\n?|\n/);
  for (const block of added.toReversed()) lines.splice(block.after, 0, ...block.lines);
  return lines.join("\n");
}

/** Turns a site in the program that ran into a site in the user's source, so that the user's line numbers do not move. */
export function siteAsWritten(site: Site, added: readonly AddedBlock[]): PlacedSite {
  let addedBefore = 0;
  for (const { after, lines } of added) {
    const lineInBlock = site.line - addedBefore - after;
    if (lineInBlock <= 0) break;
    if (lineInBlock <= lines.length) return { ...site, line: 0, addedLine: addedBefore + lineInBlock };
    addedBefore += lines.length;
  }
  return { ...site, line: site.line - addedBefore };
}
