import type { ChunkId, Trace } from "./types";

export const ChunkKind = {
  /** A Uint8Array. Its preview is its first bytes. */
  Bytes: 0,
  /** A string. Its preview is its first characters in UTF-8, and its size is its length in characters, not bytes. */
  Text: 1,
  /** Any other value. Its preview is a description in UTF-8, and its size is 0. */
  Value: 2,
  /** An ArrayBuffer, or a view other than a Uint8Array. Its preview is its first bytes. */
  Buffer: 3,
} as const;
export type ChunkKind = (typeof ChunkKind)[keyof typeof ChunkKind];

/** A chunk keeps its id through queues and pipes. A tee, a transform or a pump makes a child of it. */
export interface ChunkInfo {
  id: ChunkId;
  kind: ChunkKind;
  /** The number that people see: its place, from 1, in the stream that it first entered. */
  number: number;
  parent: ChunkId;
  /** The index of the first event to mention it. */
  born: number;
  /** In bytes, or in characters for a string. */
  size: number;
  /** Empty if previews are off. Shorter for the later chunks of a long run. */
  preview: Uint8Array;
}

export function chunkAt({ chunks, previews }: Trace, id: ChunkId): ChunkInfo {
  const start = chunks.previewStart[id];
  return {
    id,
    kind: chunks.kind[id] as ChunkKind,
    number: chunks.number[id],
    parent: chunks.parent[id],
    born: chunks.born[id],
    size: chunks.size[id],
    preview: previews.subarray(start, start + chunks.previewLength[id]),
  };
}

/** How many bytes a chunk holds. A string has no size in bytes until it is encoded. */
export function bytesIn({ chunks }: Trace, id: ChunkId): number {
  return chunks.kind[id] === ChunkKind.Text ? 0 : chunks.size[id];
}

export function charactersIn({ chunks }: Trace, id: ChunkId): number {
  return chunks.kind[id] === ChunkKind.Text ? chunks.size[id] : 0;
}

/** The chunk that this one descends from and that has no parent. */
export function rootChunk({ chunks }: Trace, id: ChunkId): ChunkId {
  let root = id;
  while (chunks.parent[root] !== 0) root = chunks.parent[root];
  return root;
}

/** A chunk with its ancestors and descendants, oldest first. */
export function chunkFamily({ chunks: { parent } }: Trace, id: ChunkId): ChunkId[] {
  const ancestors: ChunkId[] = [];
  for (let ancestor = parent[id]; ancestor !== 0; ancestor = parent[ancestor]) ancestors.push(ancestor);
  // A child always has a higher id than its parent.
  const line = new Set([id]);
  for (let later = id + 1; later < parent.length; later++) if (line.has(parent[later])) line.add(later);
  return [...ancestors.reverse(), ...line];
}
