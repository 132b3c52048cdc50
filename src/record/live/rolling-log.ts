import type { ChunkKind } from "../../trace/chunks";
import type { Detail } from "../../trace/details";
import { EventType } from "../../trace/events";
import type { LogWriter } from "../../trace/log-writer";
import type { RuleName } from "../../trace/rules";
import type { ChunkId, DetailId, NodeId, NodeInfo, Site, SiteId } from "../../trace/types";
import { CHUNK_WIDTH, ChunkField, EVENT_WIDTH, EventField, PARENTS_PREVIEW, type LogRows } from "./batch";
import { grown, Rows } from "./rows";

/** The engine asks about a chunk while it is queued or in a reader's hands, so only the latest are remembered. */
export const REMEMBERED_CHUNKS = 2 ** 16;
/** A remembered chunk has the first four columns of its row, and then its maker. */
const MAKER = 4;
const MEMORY_WIDTH = 5;

/** A log that hands its rows over and forgets them, so that it stays the same size however long a program runs. */
export class RollingLog implements LogWriter {
  readonly rules: RuleName[];
  sealed = false;
  eventCount = 0;
  previews = new Uint8Array(1024);
  previewBytes = 0;
  /** The served request that the program is working on just now, or 0. */
  currentRequest: () => number = () => 0;

  readonly #afterEvent: (time: number, rows: number) => void;
  readonly #events = new Rows(EVENT_WIDTH);
  readonly #chunks = new Rows(CHUNK_WIDTH);
  readonly #remembered = new Float64Array(REMEMBERED_CHUNKS * MEMORY_WIDTH);
  #tables = emptyTables();
  readonly #last = { site: 0, node: 0, detail: 0, chunk: 0 };

  /** `afterEvent` hears the time of each event, and how many are waiting to be drained. */
  constructor(rules: RuleName[], afterEvent: (time: number, rows: number) => void) {
    this.rules = rules;
    this.#afterEvent = afterEvent;
  }

  /** The rows since the last call. Their arrays are used again, so encode them before the next event. */
  drain(): LogRows {
    const previews = this.previews.subarray(0, this.previewBytes);
    const first = {
      event: this.eventCount - this.#events.count,
      node: this.#last.node - this.#tables.nodes.length + 1,
      detail: this.#last.detail - this.#tables.details.length + 1,
      chunk: this.#last.chunk - this.#chunks.count + 1,
    };
    const rows = { ...this.#tables, first, events: this.#events.filled, chunks: this.#chunks.filled, previews };
    this.#tables = emptyTables();
    this.#events.count = this.#chunks.count = this.previewBytes = 0;
    return rows;
  }

  addEvent(
    type: EventType,
    node: NodeId,
    other: NodeId,
    chunk: ChunkId,
    value: number,
    detail: DetailId,
    site: SiteId,
    time: number,
  ): void {
    if (this.sealed) return;
    const request = type === EventType.Create || node === 0 ? this.currentRequest() : 0;
    if (request !== 0) this.#tables.requestOfRow[this.#events.count] = request;
    const row = this.#events.add();
    const { cells } = this.#events;
    cells[row + EventField.Type] = type;
    cells[row + EventField.Node] = node;
    cells[row + EventField.Other] = other;
    cells[row + EventField.Chunk] = chunk;
    cells[row + EventField.Value] = value;
    cells[row + EventField.Detail] = detail;
    cells[row + EventField.Site] = site;
    cells[row + EventField.Time] = time;
    this.eventCount++;
    this.#afterEvent(time, this.#events.count);
  }

  addNode(info: NodeInfo): NodeId {
    if (this.sealed) return 0;
    this.#tables.nodes.push(info);
    return ++this.#last.node;
  }

  addDetail(detail: Detail): DetailId {
    if (this.sealed) return 0;
    this.#tables.details.push(detail);
    return ++this.#last.detail;
  }

  addSite(site: Site): SiteId {
    this.#tables.sites.push(site);
    return ++this.#last.site;
  }

  addChunk(kind: ChunkKind, number: number, parent: ChunkId, size: number, previewLength: number): ChunkId {
    if (this.sealed) return 0;
    const id = ++this.#last.chunk;
    const row = this.#chunks.add();
    const { cells } = this.#chunks;
    const memory = this.#remembered;
    const slot = slotOf(id);
    memory[slot + ChunkField.Kind] = cells[row + ChunkField.Kind] = kind;
    memory[slot + ChunkField.Number] = cells[row + ChunkField.Number] = number;
    memory[slot + ChunkField.Parent] = cells[row + ChunkField.Parent] = parent;
    memory[slot + ChunkField.Size] = cells[row + ChunkField.Size] = size;
    memory[slot + MAKER] = 0;
    cells[row + ChunkField.PreviewStart] = this.previewBytes;
    cells[row + ChunkField.PreviewLength] = previewLength;
    if (previewLength !== PARENTS_PREVIEW) this.previewBytes += previewLength;
    return id;
  }

  addChunkCopy(parent: ChunkId, number: number): ChunkId {
    const kind = this.#recall(parent, ChunkField.Kind) as ChunkKind;
    return this.addChunk(kind, number, parent, this.chunkSize(parent), PARENTS_PREVIEW);
  }

  reservePreview(length: number): void {
    const needed = this.previewBytes + length;
    if (needed > this.previews.length) this.previews = grown(this.previews, needed);
  }

  chunkSize(chunk: ChunkId): number {
    return this.#recall(chunk, ChunkField.Size);
  }

  chunkNumber(chunk: ChunkId): number {
    return this.#recall(chunk, ChunkField.Number);
  }

  chunkParent(chunk: ChunkId): ChunkId {
    return this.#recall(chunk, ChunkField.Parent);
  }

  chunkMaker(chunk: ChunkId): NodeId {
    return this.#recall(chunk, MAKER);
  }

  setChunkMaker(chunk: ChunkId, maker: NodeId): void {
    if (chunk !== 0) this.#remembered[slotOf(chunk) + MAKER] = maker;
  }

  #recall(chunk: ChunkId, field: number): number {
    return chunk !== 0 && chunk > this.#last.chunk - REMEMBERED_CHUNKS ? this.#remembered[slotOf(chunk) + field] : 0;
  }
}

function slotOf(chunk: ChunkId): number {
  return (chunk % REMEMBERED_CHUNKS) * MEMORY_WIDTH;
}

function emptyTables(): Pick<LogRows, "sites" | "nodes" | "details" | "requestOfRow"> {
  return { sites: [], nodes: [], details: [], requestOfRow: {} };
}
