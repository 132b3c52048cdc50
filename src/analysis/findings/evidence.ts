import { apiWords } from "../../trace/apis";
import { describeError, detailAt } from "../../trace/details";
import { countBelow } from "../../trace/event-index";
import { Callback, nameIn, EventType, type TraceEvent } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import { NEVER } from "../../trace/state";
import type { DetailId, NodeId, NodeInfo, NodeKind, Position, SiteId, Trace } from "../../trace/types";
import { excerpt, nounFor } from "../narration/names";
import type { Moment } from "./finding";

const { Abort, Cancel, Error, Erroring, Finish, Hazard, ReadEnd, Refuse, Throw } = EventType;
const CARRIES_ERROR = new Uint8Array(256);
for (const type of [Abort, Cancel, Error, Erroring, Finish, Hazard, ReadEnd, Refuse, Throw]) CARRIES_ERROR[type] = 1;

/** The questions that detectors ask of a trace, and the words that they answer in. */
export class Evidence {
  readonly replay: Replay;
  readonly trace: Trace;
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

  nodesOfKind(kind: NodeKind): NodeId[] {
    const { nodes } = this.trace;
    const found: NodeId[] = [];
    for (let node = 1; node < nodes.length; node++) if (nodes[node].kind === kind) found.push(node);
    return found;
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

  /** " on line 4", with the file where there are several, or nothing if the line is not known. */
  on(event: number): string {
    const site = event === NEVER ? undefined : this.replay.siteOf(event);
    if (!site) return "";
    const { sources } = this.trace;
    const file = sources.length > 1 ? sources[site.source]?.name.split(/[\\/]/).at(-1) : undefined;
    return ` on line ${site.line}${file ? ` of ${file}` : ""}`;
  }

  /** A node as a sentence would name it. One with no name is known by its Request or Response, or by its line. */
  name(node: NodeId, position: Position = this.replay.length): string {
    const noun = nounFor(this.replay, node, position);
    const bodyOwner = this.frameOf(node, position);
    if (!/^(the |branch \d)/.test(noun)) return noun;
    if (bodyOwner) return `the body of ${this.name(bodyOwner, position)}`;
    const { kind, api } = this.info(node);
    const described = api === "clone" && (kind === "request" || kind === "response") ? "the clone" : noun;
    return `${described}${this.on(this.created(node)).replace(" on ", " from ")}`;
  }

  /** The latest Request or Response whose body a stream is at a position, or 0. */
  frameOf(stream: NodeId, position: Position = this.replay.length): NodeId {
    return (
      this.replay.graph
        .bodyOwnersOf(stream)
        .findLast((bodyOwner) => this.replay.state(bodyOwner, position).body === stream) ?? 0
    );
  }

  /** The call through which a holder acts, such as "text()", "pipeTo()" or "the for await loop". */
  callOf(holder: NodeId): string {
    const { api } = this.info(holder);
    return api === "forAwait" ? "the for await loop" : apiWords(api);
  }

  /** "pull() of rows", for a callback of a source, sink or transform. */
  callbackName(node: NodeId, callback: number): string {
    const { kind, owner = node, userDriven, api } = this.info(node);
    if (api === "ReadableStream.from") return `the iterator behind ${this.name(owner)}`;
    if (!userDriven) return this.name(node);
    return `${nameIn(Callback, callback).toLowerCase()}() of ${this.name(kind === "transform" ? node : owner)}`;
  }

  errorText(error: DetailId): string {
    const detail = detailAt(this.trace, error, "error");
    return detail ? excerpt(describeError(detail)).replace(/\.$/, "") : "undefined";
  }

  #indexErrors(): Map<DetailId, number[]> {
    if (this.#eventsByError) return this.#eventsByError;
    const byError = (this.#eventsByError = new Map<DetailId, number[]>());
    const { type, detail, value } = this.trace.events;
    for (let index = 0; index < type.length; index++) {
      if (!CARRIES_ERROR[type[index]]) continue;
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
