import type { ChunkKind } from "./chunks";
import { chunkColumns, eventColumns, narrowRows, setRows } from "./columns";
import type { Detail } from "./details";
import type { EventType } from "./events";
import type { LogWriter } from "./log-writer";
import { PackedEvents } from "./packed-events";
import type { RuleName } from "./rules";
import type { ChunkId, DetailId, NodeId, NodeInfo, RunEnd, Site, SiteId, SourceFile, Trace } from "./types";

const FIRST_CAPACITY = 1024;
const BUFFERED_EVENTS = 16_384;
const GROWTH = 4;

export interface LogOptions {
  sources?: SourceFile[];
  rules?: RuleName[];
  /** When this many events are held, `onFull` is called and later ones are dropped. */
  maxEvents?: number;
  onFull?: () => void;
}

/** A trace as it is being written. Every table only grows, so any earlier length of them is a whole trace too. */
export class TraceLog implements LogWriter {
  readonly sources: SourceFile[];
  readonly rules: RuleName[];
  readonly sites: Site[] = [{ source: 0, line: 0 }];
  readonly nodes: NodeInfo[] = [{ kind: "source", label: "", api: "unknown", site: 0 }];
  readonly details: Detail[] = [{ type: "text", text: "" }];
  eventCount = 0;
  chunks = chunkColumns(FIRST_CAPACITY);
  chunkCount = 1;
  previews = new Uint8Array(FIRST_CAPACITY);
  previewBytes = 0;
  /** True once the log is full or sealed. It then takes nothing more, and hands out id 0. */
  sealed = false;

  /** New events go here. It is used again and again, since fresh memory costs more than recording does. */
  #buffer = eventColumns(FIRST_CAPACITY);
  #buffered = 0;
  readonly #packed = new PackedEvents();
  readonly #makers: NodeId[] = [0];
  readonly #maxEvents: number;
  readonly #onFull?: () => void;

  constructor({ sources = [], rules = [], maxEvents = Infinity, onFull }: LogOptions = {}) {
    this.sources = sources;
    this.rules = rules;
    this.#maxEvents = maxEvents;
    this.#onFull = onFull;
  }

  // The arguments are positional because this is the hottest call of a run, and must not allocate.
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
    if (this.#buffered === this.#buffer.type.length) this.#emptyBuffer();
    const row = this.#buffered++;
    const events = this.#buffer;
    this.eventCount++;
    events.type[row] = type;
    events.node[row] = node;
    events.other[row] = other;
    events.chunk[row] = chunk;
    events.value[row] = value;
    events.detail[row] = detail;
    events.site[row] = site;
    events.time[row] = time;
    if (this.eventCount >= this.#maxEvents) {
      this.sealed = true;
      this.#onFull?.();
    }
  }

  /** The chunk's preview is the `previewLength` bytes that were just written at `previewBytes`. */
  addChunk(kind: ChunkKind, number: number, parent: ChunkId, size: number, previewLength: number): ChunkId {
    const id = this.#addChunkRow(kind, number, parent, size, this.previewBytes, previewLength);
    if (id !== 0) this.previewBytes += previewLength;
    return id;
  }

  /** A child with its parent's content, which shares its preview. */
  addChunkCopy(parent: ChunkId, number: number): ChunkId {
    const { kind, size, previewStart, previewLength } = this.chunks;
    return this.#addChunkRow(kind[parent], number, parent, size[parent], previewStart[parent], previewLength[parent]);
  }

  chunkSize(chunk: ChunkId): number {
    return this.chunks.size[chunk];
  }

  chunkNumber(chunk: ChunkId): number {
    return this.chunks.number[chunk];
  }

  chunkParent(chunk: ChunkId): ChunkId {
    return this.chunks.parent[chunk];
  }

  chunkMaker(chunk: ChunkId): NodeId {
    return this.#makers[chunk] ?? 0;
  }

  setChunkMaker(chunk: ChunkId, maker: NodeId): void {
    this.#makers[chunk] = maker;
  }

  /** Makes room for `length` more bytes in `previews`. */
  reservePreview(length: number): void {
    if (this.previewBytes + length <= this.previews.length) return;
    const previews = new Uint8Array((this.previewBytes + length) * GROWTH);
    previews.set(this.previews);
    this.previews = previews;
  }

  addNode(info: NodeInfo): NodeId {
    return this.sealed ? 0 : this.nodes.push(info) - 1;
  }

  addDetail(detail: Detail): DetailId {
    return this.sealed ? 0 : this.details.push(detail) - 1;
  }

  addSite(site: Site): SiteId {
    return this.sites.push(site) - 1;
  }

  /** Every event so far. */
  events(): PackedEvents {
    this.#packed.add(this.#buffer, this.#buffered);
    this.#buffered = 0;
    return this.#packed;
  }

  /** A copy of what has been written so far. */
  toTrace(end: RunEnd): Trace {
    return {
      sources: [...this.sources],
      rules: [...this.rules],
      sites: [...this.sites],
      nodes: [...this.nodes],
      details: [...this.details],
      events: this.events().from(0),
      chunks: narrowRows(this.chunks, 0, this.chunkCount),
      previews: this.previews.slice(0, this.previewBytes),
      end,
    };
  }

  #emptyBuffer(): void {
    this.events();
    if (this.#buffer.type.length < BUFFERED_EVENTS) this.#buffer = eventColumns(BUFFERED_EVENTS);
  }

  #addChunkRow(kind: number, number: number, parent: ChunkId, size: number, start: number, length: number): ChunkId {
    if (this.sealed) return 0;
    const row = this.chunkCount++;
    if (row === this.chunks.kind.length) this.chunks = setRows(chunkColumns(row * GROWTH), this.chunks);
    const chunks = this.chunks;
    chunks.kind[row] = kind;
    chunks.number[row] = number;
    chunks.parent[row] = parent;
    chunks.born[row] = this.eventCount;
    chunks.size[row] = size;
    chunks.previewStart[row] = start;
    chunks.previewLength[row] = length;
    return row;
  }
}
