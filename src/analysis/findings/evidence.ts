import { groupBy } from "../../model/collections";
import { detailAt, type HazardDetail } from "../../trace/details";
import { countBelow } from "../../trace/event-index";
import { EventType, type Callback, type TraceEvent } from "../../trace/events";
import type { Fact, FactDetail } from "../../trace/facts";
import type { Replay } from "../../trace/replay";
import { NEVER } from "../../trace/state";
import type { DetailId, NodeId, NodeInfo, NodeKind, Position, Site, SiteId, Trace } from "../../trace/types";
import type { Moment } from "./finding";
import { Words } from "./words";

const { Abort, Cancel, Error, Erroring, Finish, Hazard, ReadEnd, Refuse, Throw } = EventType;
const CARRY_ERRORS = [Abort, Cancel, Error, Erroring, Finish, Hazard, ReadEnd, Refuse, Throw];
const { Read, Enqueue, Pass, Deliver, Copy, Process, Processed, Forward, Call, Return, Await } = EventType;
const FOR_EVERY_CHUNK = [Read, Enqueue, Pass, Deliver, Copy, Process, Processed, Forward, Call, Return, Await];
const FOR_EVERY_NODE = [EventType.Create, EventType.Name, EventType.Link, EventType.Lock];
const IS_COMMON = new Uint8Array(256);
for (const type of [...FOR_EVERY_CHUNK, ...FOR_EVERY_NODE]) IS_COMMON[type] = 1;

type RareEventType = Exclude<EventType, (typeof FOR_EVERY_CHUNK)[number] | (typeof FOR_EVERY_NODE)[number]>;

export interface FactEvent extends TraceEvent {
  about: FactDetail;
}

export interface HazardEvent extends TraceEvent, Omit<HazardDetail, "type"> {}

/** The questions that detectors ask of a trace. */
export class Evidence {
  readonly replay: Replay;
  readonly trace: Trace;
  readonly words = new Words(this);
  #byKind?: Map<NodeKind, NodeId[]>;
  #byType?: Map<EventType, TraceEvent[]>;
  #facts?: Map<Fact, FactEvent[]>;
  #eventsByError?: Map<DetailId, number[]>;

  constructor(replay: Replay) {
    this.replay = replay;
    this.trace = replay.trace;
  }

  info(node: NodeId): NodeInfo {
    return this.trace.nodes[node];
  }

  event(index: number): TraceEvent {
    return this.replay.event(index);
  }

  /** The last event of one of these types to mention a node before a position, or NEVER. */
  last(node: NodeId, types: readonly EventType[], before: Position = this.replay.length): number {
    const history = this.replay.history(node);
    for (let i = countBelow(history, before) - 1; i >= 0; i--) {
      if (types.includes(this.trace.events.type[history[i]] as EventType)) return history[i];
    }
    return NEVER;
  }

  nodesOfKind(kind: NodeKind): readonly NodeId[] {
    this.#byKind ??= groupBy(Array.from(this.trace.nodes.keys()).slice(1), (node) => this.info(node).kind);
    return this.#byKind.get(kind) ?? [];
  }

  /** Every error and reason that an event carries. 0 stands for `undefined`. */
  errors(): Iterable<DetailId> {
    return this.#indexErrors().keys();
  }

  /** The indices of the events that carry an error, in order. */
  eventsWithError(error: DetailId): readonly number[] {
    return this.#indexErrors().get(error) ?? [];
  }

  created(node: NodeId): number {
    return this.replay.graph.createdAt(node);
  }

  /** The source, tee or transform that fills a readable. */
  producerOf(readable: NodeId): NodeId {
    return this.replay.graph.incoming(readable)[0]?.from ?? 0;
  }

  /** The sink or transform that a writable feeds. */
  consumerOf(writable: NodeId): NodeId {
    return this.replay.graph.outgoing(writable)[0]?.to ?? 0;
  }

  /** The stream that a reader, tee, pipe or transform takes its chunks from. */
  inputOf(node: NodeId): NodeId {
    return this.replay.graph.incoming(node).find(({ kind }) => kind !== "relay")?.from ?? 0;
  }

  /** The streams that a source, writer, tee, pipe or transform puts its chunks in. */
  outputsOf(node: NodeId): NodeId[] {
    return this.replay.graph.outgoing(node).flatMap(({ kind, to }) => (kind === "relay" ? [] : [to]));
  }

  /** The first of those, or 0. */
  outputOf(node: NodeId): NodeId {
    return this.outputsOf(node)[0] ?? 0;
  }

  /** The other branch of a tee. */
  siblingOf(branch: NodeId): NodeId {
    return this.outputsOf(this.producerOf(branch)).find((other) => other !== branch) ?? 0;
  }

  moment(event: number, site: SiteId = this.trace.events.site[event]): Moment {
    return { position: event + 1, site: this.trace.sites[site] };
  }

  /** The moment of an event as a cause, which is no use without a line. */
  cause(event: number): Moment | undefined {
    return event === NEVER || !this.replay.siteOf(event) ? undefined : this.moment(event);
  }

  /** The latest Request or Response whose body a stream is at a position, or 0. */
  bodyOwnerOf(stream: NodeId, position: Position = this.replay.length): NodeId {
    return (
      this.replay.graph
        .bodyOwnersOf(stream)
        .findLast((bodyOwner) => this.replay.state(bodyOwner, position).body === stream) ?? 0
    );
  }

  /** Whether a node is the source of a body that comes over the network. */
  isDownload(node: NodeId): boolean {
    const { kind, api, calledAt, owner = 0 } = this.info(node);
    if (kind !== "source" || calledAt === undefined) return false;
    // A body that fetch() makes in order to send it belongs to the same call.
    return api !== "fetch" || this.info(this.replay.graph.bodyOwnersOf(owner)[0] ?? 0).kind === "response";
  }

  /** Whether the program gave a source, sink or transform this callback; undefined if the trace does not say. */
  hasCallback(node: NodeId, callback: Callback): boolean | undefined {
    const { callbacks } = this.info(node);
    return callbacks === undefined ? undefined : (callbacks & (1 << callback)) !== 0;
  }

  /** The call that an event belongs to. */
  site(event: number): Site {
    return this.trace.sites[this.trace.events.site[event] ?? 0];
  }

  /** Every event of one type, in order. */
  all(type: RareEventType): TraceEvent[] {
    return (this.#byType ??= this.#indexRareEvents()).get(type) ?? [];
  }

  /** The facts of one kind, in order. */
  facts(fact: Fact): FactEvent[] {
    this.#facts ??= groupBy(
      this.all(EventType.Fact).flatMap((event) => {
        const about = detailAt(this.trace, event.detail, "fact");
        return about ? [{ ...event, about }] : [];
      }),
      ({ about }) => about.fact,
    );
    return this.#facts.get(fact) ?? [];
  }

  /** The hazards of one kind, in order. */
  hazards(kind: HazardDetail["hazard"]): HazardEvent[] {
    return this.all(EventType.Hazard).flatMap((event) => {
      const detail = detailAt(this.trace, event.detail, "hazard");
      return detail?.hazard === kind ? [{ ...detail, ...event }] : [];
    });
  }

  isUncaught(error: DetailId): boolean {
    return this.all(EventType.Uncaught).some(({ detail }) => detail === error);
  }

  #indexRareEvents(): Map<EventType, TraceEvent[]> {
    const { type } = this.trace.events;
    const rare: TraceEvent[] = [];
    for (let index = 0; index < type.length; index++) if (!IS_COMMON[type[index]]) rare.push(this.event(index));
    return groupBy(rare, (event) => event.type);
  }

  #indexErrors(): Map<DetailId, number[]> {
    if (this.#eventsByError) return this.#eventsByError;
    const byError = (this.#eventsByError = new Map<DetailId, number[]>());
    const { type, detail, value } = this.trace.events;
    const carriers = Uint32Array.from(
      CARRY_ERRORS.flatMap((carrier) => this.all(carrier)),
      ({ index }) => index,
    );
    for (const index of carriers.sort()) {
      const endsWell = (type[index] === EventType.ReadEnd || type[index] === EventType.Finish) && value[index] === 0;
      const found = this.trace.details[detail[index]];
      const error = found.type === "refusal" || found.type === "hazard" ? found.error : detail[index];
      if (endsWell || error === undefined || (error === 0 && type[index] === EventType.Hazard)) continue;
      const events = byError.get(error);
      if (events) events.push(index);
      else byError.set(error, [index]);
    }
    return byError;
  }
}

/** How many of some events, which are in order, come before the one with this index. */
export function countBefore(events: readonly TraceEvent[], index: number): number {
  let [low, high] = [0, events.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (events[middle].index < index) low = middle + 1;
    else high = middle;
  }
  return low;
}
