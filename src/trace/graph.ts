import { detailAt } from "./details";
import { EventType, LinkKind } from "./events";
import { inStretches, type Work } from "./slices";
import type { NodeId, Trace } from "./types";

export interface Edge {
  from: NodeId;
  to: NodeId;
  /** A "lock" edge is live only while its reader, writer, tee or pipe holds the stream. */
  kind: "flow" | "relay" | "lock";
  /** The index of the event that made it. */
  createdAt: number;
}

/** The shape of a whole run: what was ever connected to what, and what things are called. */
export class Graph {
  readonly edges: Edge[] = [];
  readonly #trace: Trace;
  readonly #names = new Map<NodeId, string>();
  readonly #createdAt: Uint32Array;
  readonly #ranks: Uint32Array;
  readonly #incoming = new Map<NodeId, Edge[]>();
  readonly #outgoing = new Map<NodeId, Edge[]>();
  readonly #bodies = new Map<NodeId, NodeId[]>();
  readonly #bodyOwners = new Map<NodeId, NodeId[]>();

  static *build(trace: Trace): Work<Graph> {
    const graph = new Graph(trace);
    const { type } = trace.events;
    yield* inStretches(type.length, (start, end) => {
      for (let index = start; index < end; index++) {
        if (type[index] <= EventType.Lock || type[index] === EventType.Body) graph.#absorb(index);
      }
    });
    const counts = new Map<string, number>();
    yield* inStretches(trace.nodes.length, (start, end) => {
      for (let node = start; node < end; node++) {
        const name = graph.#names.get(node);
        if (name) counts.set(name, (graph.#ranks[node] = (counts.get(name) ?? 0) + 1));
      }
    });
    return graph;
  }

  private constructor(trace: Trace) {
    this.#trace = trace;
    this.#createdAt = new Uint32Array(trace.nodes.length);
    this.#ranks = new Uint32Array(trace.nodes.length);
  }

  /** The variable that the program keeps the node in, if any. */
  variable(node: NodeId): string | undefined {
    return this.#names.get(node);
  }

  /** 2 for the second node that the program keeps in a variable of one name, and 0 for one that is in no variable. */
  rank(node: NodeId): number {
    return this.#ranks[node];
  }

  /** The program's name for the node, or else a short description. */
  name(node: NodeId): string {
    return this.#names.get(node) ?? this.#trace.nodes[node].label;
  }

  createdAt(node: NodeId): number {
    return this.#createdAt[node];
  }

  incoming(node: NodeId): readonly Edge[] {
    return this.#incoming.get(node) ?? [];
  }

  outgoing(node: NodeId): readonly Edge[] {
    return this.#outgoing.get(node) ?? [];
  }

  /** Each stream that has been the body of a Request or Response, in order. clone() adds one. */
  bodiesOf(bodyOwner: NodeId): readonly NodeId[] {
    return this.#bodies.get(bodyOwner) ?? [];
  }

  /** Each Request or Response that has had this stream as its body. `new Response(res.body)` makes two. */
  bodyOwnersOf(stream: NodeId): readonly NodeId[] {
    return this.#bodyOwners.get(stream) ?? [];
  }

  #absorb(index: number): void {
    const { events, nodes } = this.#trace;
    const node = events.node[index];
    const other = events.other[index];
    switch (events.type[index]) {
      case EventType.Create:
        this.#createdAt[node] = index;
        break;
      case EventType.Name: {
        const name = detailAt(this.#trace, events.detail[index], "text");
        if (name) this.#names.set(node, name.text);
        break;
      }
      case EventType.Link:
        this.#connect(other, node, events.value[index] === LinkKind.Relay ? "relay" : "flow", index);
        break;
      case EventType.Lock:
        if (nodes[node].kind === "readable") this.#connect(node, other, "lock", index);
        else this.#connect(other, node, "lock", index);
        break;
      case EventType.Body:
        if (other === 0) break;
        append(this.#bodies, node, other);
        append(this.#bodyOwners, other, node);
        break;
    }
  }

  #connect(from: NodeId, to: NodeId, kind: Edge["kind"], createdAt: number): void {
    if (from === 0 || to === 0) return;
    const edge = { from, to, kind, createdAt };
    this.edges.push(edge);
    append(this.#outgoing, from, edge);
    append(this.#incoming, to, edge);
  }
}

function append<T>(lists: Map<NodeId, T[]>, key: NodeId, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
