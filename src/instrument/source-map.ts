import { encodedMap, presortedDecodedMap, type EncodedSourceMap } from "@jridgewell/trace-mapping";
import type { SourceMapSegment } from "@jridgewell/trace-mapping";
import type { Piece } from "./edits";

const WORD_OR_SIGN = /\w+|[^]/g;

/** Leads from each word and sign of the pieces back to `code`. Their lines are the lines of the code. */
export function sourceMapOf(pieces: Piece[], code: string, file: string): EncodedSourceMap {
  const mappings: SourceMapSegment[][] = [[]];
  let [line, column, lineStart] = [0, 0, 0];
  for (const { text, from, isKept } of pieces) {
    for (const { 0: word, index } of text.matchAll(WORD_OR_SIGN)) {
      if (word === "\n") {
        [line, column, lineStart] = [mappings.push([]) - 1, 0, code.indexOf("\n", lineStart) + 1];
        continue;
      }
      if (from !== undefined && (isKept || index === 0))
        mappings[line].push([column, 0, line, from + index - lineStart]);
      column += word.length;
    }
  }
  return encodedMap(presortedDecodedMap({ version: 3, mappings, names: [], sources: [file], sourcesContent: [code] }));
}
