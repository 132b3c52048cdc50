import type { ChunkKind } from "./chunks";
import type { Detail } from "./details";
import type { EventType } from "./events";
import type { RuleName } from "./rules";
import type { ChunkId, DetailId, NodeId, NodeInfo, Site, SiteId } from "./types";

/** What a recorder needs of a log. It cannot read rows back, since the log of a server does not keep them. */
export interface LogWriter {
  readonly rules: RuleName[];
  /** True once the log takes nothing more. It then hands out id 0. */
  sealed: boolean;
  readonly eventCount: number;
  /** The next chunk's preview is written into `previews` at `previewBytes`, after `reservePreview()`. */
  readonly previews: Uint8Array;
  readonly previewBytes: number;

  addEvent(
    type: EventType,
    node: NodeId,
    other: NodeId,
    chunk: ChunkId,
    value: number,
    detail: DetailId,
    site: SiteId,
    time: number,
  ): void;
  addNode(info: NodeInfo): NodeId;
  addDetail(detail: Detail): DetailId;
  addSite(site: Site): SiteId;
  addChunk(kind: ChunkKind, number: number, parent: ChunkId, size: number, previewLength: number): ChunkId;
  addChunkCopy(parent: ChunkId, number: number): ChunkId;
  reservePreview(length: number): void;

  /** These give 0 for a chunk that the log no longer remembers. */
  chunkSize(chunk: ChunkId): number;
  chunkNumber(chunk: ChunkId): number;
  chunkParent(chunk: ChunkId): ChunkId;
  /** The node that made a chunk. Copies and parts of a chunk have none. */
  chunkMaker(chunk: ChunkId): NodeId;
  setChunkMaker(chunk: ChunkId, maker: NodeId): void;
}
