import { nounFor } from "../../../model/names";
import { ChunkKind } from "../../../trace/chunks";
import { detailAt, type HttpDetail } from "../../../trace/details";
import { EventType } from "../../../trace/events";
import type { Replay } from "../../../trace/replay";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";

/** Why a call would fail, or undefined if nothing says that it would. */
type Reason = string | undefined;

/** Tells from the end of a run which calls would fail next. It only labels them: how a call is written is tried out. */
export class Foresight {
  readonly #replay: Replay;

  constructor(replay: Replay) {
    this.#replay = replay;
  }

  /** Node 0 is a null body. */
  lock(stream: NodeId): Reason {
    if (stream === 0) return "the body is null";
    const { holder } = this.#replay.state(stream);
    return holder ? `${this.#noun(stream)} is locked by ${this.#noun(holder)}` : undefined;
  }

  errored(stream: NodeId): Reason {
    return /^error/.test(this.#replay.state(stream).status) ? `${this.#noun(stream)} is errored` : undefined;
  }

  /** For enqueue(), write() and close(). */
  ended(stream: NodeId): Reason {
    const { status, closeRequestedAt, cancelledAt } = this.#replay.state(stream);
    if (cancelledAt !== NEVER) return `${this.#noun(stream)} was cancelled`;
    const isClosing = status === "closed" || closeRequestedAt !== NEVER;
    return this.errored(stream) ?? (isClosing ? `${this.#noun(stream)} is closed or closing` : undefined);
  }

  released(holder: NodeId): Reason {
    return this.#replay.state(holder).status === "released" ? `${this.#noun(holder)} has released its lock` : undefined;
  }

  /** For a stream that is to become a body. */
  spent(stream: NodeId): Reason {
    const isDisturbed = this.#replay.state(stream).disturbedAt !== NEVER;
    return this.lock(stream) ?? (isDisturbed ? `${this.#noun(stream)} is disturbed` : undefined);
  }

  /** For clone(), and for anything that takes the body. */
  unusable(frame: NodeId): Reason {
    if (this.#replay.bodyUsedAt(frame) !== NEVER) return `the body of ${this.#noun(frame)} is already used`;
    const { body } = this.#replay.state(frame);
    return body ? this.lock(body) : undefined;
  }

  /** For textStream(). */
  untakable(frame: NodeId): Reason {
    const isRefused = this.#replay.state(frame).body === 0 && this.#replay.trace.rules.includes("null-body-rejects");
    return this.unusable(frame) ?? (isRefused ? "there is no body, which the rule in force refuses" : undefined);
  }

  /** For anything that reads a body to its end. */
  unreadable(frame: NodeId): Reason {
    return this.untakable(frame) ?? this.#badBody(frame);
  }

  notJson(frame: NodeId): Reason {
    const { body } = this.#replay.state(frame);
    if (body === 0) return this.unreadable(frame) ?? "there is no body to parse";
    const type = this.#header(frame, "content-type")?.split(";")[0];
    // JSON is often sent as plain text.
    const isOther = type && !/json|^text\/plain$/.test(type);
    return this.unreadable(frame) ?? (isOther ? `the body is ${type}, not JSON` : undefined);
  }

  unstorable(response: NodeId): Reason {
    if (this.#http(response)?.status === 206) return "a partial response cannot be stored";
    return this.unusable(response) ?? this.#badBody(response);
  }

  badKey(request: NodeId): Reason {
    const method = this.#http(request)?.method ?? "GET";
    const isAllowed = method === "GET" || this.#replay.trace.rules.includes("cache-post");
    return isAllowed ? this.unusable(request) : `a ${method} request cannot be stored`;
  }

  unwritable(stream: NodeId, destination: NodeId): Reason {
    return (
      this.lock(stream) ?? this.lock(destination) ?? this.errored(stream) ?? this.#refusesPipe(stream, destination)
    );
  }

  /** A source that has closed has nothing to write, so a closed destination does not matter. */
  #refusesPipe(stream: NodeId, destination: NodeId): Reason {
    return this.#replay.state(stream).status === "closed" ? this.errored(destination) : this.ended(destination);
  }

  #badBody(frame: NodeId): Reason {
    const { trace } = this.#replay;
    const { body } = this.#replay.state(frame);
    if (body === 0) return undefined;
    const queued = this.#replay.queue(body, this.#replay.state(body));
    const isBad = queued.some((chunk) => trace.chunks.kind[chunk] !== ChunkKind.Bytes);
    return this.errored(body) ?? (isBad ? "the body holds a chunk that is not a Uint8Array" : undefined);
  }

  #http(frame: NodeId): HttpDetail | undefined {
    return detailAt(this.#replay.trace, this.#replay.state(frame).http, "http");
  }

  #header(frame: NodeId, wanted: string): string | undefined {
    return this.#http(frame)?.headers.find(([name]) => name.toLowerCase() === wanted)?.[1];
  }

  #noun(node: NodeId): string {
    return nounFor(this.#replay, node, this.#replay.length);
  }
}

/** The stream that a reader or writer was made for. */
export function streamOf(replay: Replay, holder: NodeId): NodeId {
  const { type, node } = replay.trace.events;
  const lock = replay.history(holder).find((index) => type[index] === EventType.Lock);
  return lock === undefined ? 0 : node[lock];
}
