import type { Replay } from "../../trace/replay";
import type { ChunkId } from "../../trace/types";

const encoder = new TextEncoder();

/**
 * The chunks that a query means, oldest first. "#12" or "chunk 12" is a number, "0x1f8b" is bytes, and anything else is
 * text, in either case of ASCII. A bare "12" is both number and text, with the numbered chunks first. A tee's copies
 * are left out, since the path of the original shows them.
 */
export function searchChunks({ trace }: Replay, query: string): ChunkId[] {
  const { chunks, previews, events, nodes } = trace;
  const trimmed = query.trim();
  const digits = /^(?:#|chunk\s*#?)?(\d[\d,]*)$/i.exec(trimmed)?.[1];
  const number = digits === undefined ? -1 : Number(digits.replaceAll(",", ""));
  const hex = /^0x((?:\s*[\da-f]{2})+)$/i.exec(trimmed)?.[1].match(/\w\w/g);
  const fold = (byte: number): number => (!hex && byte >= 65 && byte <= 90 ? byte + 32 : byte);
  const wanted = (hex ? Uint8Array.from(hex, (pair) => parseInt(pair, 16)) : encoder.encode(trimmed)).map(fold);

  function holdsWanted(chunk: ChunkId): boolean {
    const last = chunks.previewStart[chunk] + chunks.previewLength[chunk] - wanted.length;
    for (let start = chunks.previewStart[chunk]; start <= last; start++) {
      let matched = 0;
      while (matched < wanted.length && fold(previews[start + matched]) === wanted[matched]) matched++;
      if (matched === wanted.length) return true;
    }
    return false;
  }

  const numbered: ChunkId[] = [];
  const holding: ChunkId[] = [];
  for (let chunk = 1; chunk < chunks.born.length; chunk++) {
    if (nodes[events.other[chunks.born[chunk]]]?.kind === "tee" && chunks.parent[chunk] !== 0) continue;
    if (chunks.number[chunk] === number) numbered.push(chunk);
    else if (holdsWanted(chunk)) holding.push(chunk);
  }
  return numbered.concat(holding);
}
