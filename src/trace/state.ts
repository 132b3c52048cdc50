import { bytesIn, charactersIn } from "./chunks";
import { EventType, FinishKind, Route } from "./events";
import type { ChunkId, DetailId, NodeId, Trace } from "./types";

/**
 * A readable is "readable", "closed" or "errored"; a writable is "writable", "erroring", "closed" or "errored".
 * Any other node is "active" until it is "released", "done", "failed" or "cancelled".
 */
export type Status =
  "readable" | "writable" | "erroring" | "closed" | "errored" | "active" | "released" | "done" | "failed" | "cancelled";

/** Stands in for an event index when there has been no such event. */
export const NEVER = -1;

/** One node at one position. A field named `…At` is the index of the event to blame, or NEVER. */
export interface NodeState {
  created: boolean;
  status: Status;
  /** The Close, Cancel, Erroring, Error, Finish or Unlock that gave it its status. */
  endedAt: number;
  /** Why it errored, failed or was cancelled. */
  reason: DetailId;
  /** What has locked this stream, or 0. */
  holder: NodeId;
  lockedAt: number;
  /** For a Request or Response, only a what-if rule sets this; see `Replay.bodyUsedAt`. */
  disturbedAt: number;
  closeRequestedAt: number;
  cancelledAt: number;
  abortedAt: number;
  /** True while the promise from cancel() is pending. */
  cancelPending: boolean;
  /** The queue holds this stream's Enqueue events from number `queueHead` up to `queueTail`; see `Replay.queue`. */
  queueHead: number;
  queueTail: number;
  /** How many bytes of the first queued chunk have been copied out. */
  headOffset: number;
  /** The queue's size by its strategy, to set against the high-water mark. */
  queueSize: number;
  /** Strings count toward the fields named `…Characters`, and never toward those named `…Bytes`. */
  queueBytes: number;
  queueCharacters: number;
  /** Kept on both the stream and its reader. */
  waitingReads: number;
  /** A chunk inside a readable on its way past the queue, or the one that a writable's sink is working on. */
  inFlight: ChunkId;
  /** A bit, `1 << callback`, for each Callback that has been called and has not returned. */
  pendingCallbacks: number;
  received: number;
  receivedBytes: number;
  receivedCharacters: number;
  sent: number;
  sentBytes: number;
  sentCharacters: number;
  discarded: number;
  /** The last chunk to arrive here. */
  lastChunk: ChunkId;
  /** How the last chunk was delivered. Kept on both the stream and its reader. */
  lastRoute: Route;
  /** The current body of a Request or Response, or 0. */
  body: NodeId;
  http: DetailId;
  /** How many entries a cache holds. */
  entries: number;
}

export function initialState(trace: Trace, node: NodeId): NodeState {
  const { kind } = trace.nodes[node];
  return {
    created: false,
    status: kind === "readable" || kind === "writable" ? kind : "active",
    endedAt: NEVER,
    reason: 0,
    holder: 0,
    lockedAt: NEVER,
    disturbedAt: NEVER,
    closeRequestedAt: NEVER,
    cancelledAt: NEVER,
    abortedAt: NEVER,
    cancelPending: false,
    queueHead: 0,
    queueTail: 0,
    headOffset: 0,
    queueSize: 0,
    queueBytes: 0,
    queueCharacters: 0,
    waitingReads: 0,
    inFlight: 0,
    pendingCallbacks: 0,
    received: 0,
    receivedBytes: 0,
    receivedCharacters: 0,
    sent: 0,
    sentBytes: 0,
    sentCharacters: 0,
    discarded: 0,
    lastChunk: 0,
    lastRoute: Route.Queue,
    body: 0,
    http: 0,
    entries: 0,
  };
}

const STATUS_AFTER: Record<number, Status> = {
  [FinishKind.Done]: "done",
  [FinishKind.Failed]: "failed",
  [FinishKind.Cancelled]: "cancelled",
};

/** Whether `applyAsSubject` can change a queue for this type of event. */
export function touchesQueue(type: number): boolean {
  const { Enqueue, Deliver, Copy, Processed, Discard } = EventType;
  return type === Enqueue || type === Deliver || type === Copy || type === Processed || type === Discard;
}

/** Applies an event to the state of its `node`. `arrivals` lists that node's Enqueue events. */
export function applyAsSubject(state: NodeState, trace: Trace, index: number, arrivals: ArrayLike<number>): void {
  const { events } = trace;
  const chunk = events.chunk[index];
  const value = events.value[index];
  switch (events.type[index]) {
    case EventType.Create:
      state.created = true;
      break;
    case EventType.Lock:
      state.holder = events.other[index];
      state.lockedAt = index;
      break;
    case EventType.Unlock:
      state.holder = 0;
      state.lockedAt = NEVER;
      break;
    case EventType.Disturb:
    case EventType.MarkUsed:
      state.disturbedAt = index;
      break;
    case EventType.Read:
      state.waitingReads++;
      break;
    case EventType.ReadEnd:
      state.waitingReads--;
      state.inFlight = 0;
      break;
    case EventType.Enqueue:
      state.queueTail++;
      state.queueSize += value;
      state.queueBytes += bytesIn(trace, chunk);
      state.queueCharacters += charactersIn(trace, chunk);
      receive(state, trace, chunk);
      break;
    case EventType.Pass:
      state.inFlight = chunk;
      receive(state, trace, chunk);
      break;
    case EventType.Forward:
      receive(state, trace, chunk);
      break;
    case EventType.Deliver:
      if (value === Route.Queue) dequeue(state, trace, arrivals);
      state.inFlight = 0;
      state.waitingReads--;
      state.lastRoute = value as Route;
      send(state, trace, chunk);
      break;
    case EventType.Copy:
      state.headOffset += value;
      state.queueSize -= value;
      state.queueBytes -= value;
      if (state.headOffset >= trace.chunks.size[chunk]) dequeue(state, trace, arrivals);
      break;
    case EventType.Process:
      state.inFlight = chunk;
      send(state, trace, chunk);
      break;
    case EventType.Processed:
      state.inFlight = 0;
      dequeue(state, trace, arrivals);
      break;
    case EventType.Discard:
      state.discarded++;
      state.inFlight = 0;
      if (events.chunk[arrivals[state.queueHead]] === chunk) dequeue(state, trace, arrivals);
      if (state.queueHead === state.queueTail) state.queueSize = 0;
      break;
    case EventType.CloseRequest:
      state.closeRequestedAt = index;
      break;
    case EventType.Close:
      end(state, "closed", index, state.reason);
      break;
    case EventType.Cancel:
      state.cancelledAt = index;
      state.cancelPending = true;
      end(state, "closed", index, events.detail[index]);
      break;
    case EventType.CancelSettled:
      state.cancelPending = false;
      break;
    case EventType.Abort:
      state.abortedAt = index;
      break;
    case EventType.Erroring:
      end(state, "erroring", index, events.detail[index]);
      break;
    case EventType.Error:
      end(state, "errored", state.status === "erroring" ? state.endedAt : index, events.detail[index]);
      break;
    case EventType.Call:
      state.pendingCallbacks |= 1 << value;
      break;
    case EventType.Return:
      state.pendingCallbacks &= ~(1 << value);
      break;
    case EventType.Throw:
      state.pendingCallbacks &= ~(1 << value);
      end(state, "failed", index, events.detail[index]);
      break;
    case EventType.Finish:
      end(state, STATUS_AFTER[value] ?? "done", index, events.detail[index]);
      break;
    case EventType.Body:
      state.body = events.other[index];
      break;
    case EventType.Describe:
      state.http = events.detail[index];
      break;
    case EventType.Store:
      state.entries++;
      break;
    case EventType.Evict:
      state.entries--;
      break;
  }
}

/** Applies an event to the state of its `other`. */
export function applyAsCounterpart(state: NodeState, trace: Trace, index: number): void {
  const { events } = trace;
  const chunk = events.chunk[index];
  switch (events.type[index]) {
    case EventType.Unlock:
      if (state.status === "active" && trace.nodes[events.other[index]].kind !== "pipe") {
        end(state, "released", index, 0);
      }
      break;
    case EventType.Read:
      state.waitingReads++;
      break;
    case EventType.ReadEnd:
      state.waitingReads--;
      break;
    case EventType.Enqueue:
    case EventType.Pass:
    case EventType.Forward:
      send(state, trace, chunk);
      break;
    case EventType.Deliver:
      state.waitingReads--;
      state.lastRoute = events.value[index] as Route;
      receive(state, trace, chunk);
      break;
    case EventType.Process:
      state.inFlight = chunk;
      receive(state, trace, chunk);
      break;
    case EventType.Processed:
      state.inFlight = 0;
      break;
  }
}

function receive(state: NodeState, trace: Trace, chunk: ChunkId): void {
  state.received++;
  state.receivedBytes += bytesIn(trace, chunk);
  state.receivedCharacters += charactersIn(trace, chunk);
  state.lastChunk = chunk;
}

function send(state: NodeState, trace: Trace, chunk: ChunkId): void {
  state.sent++;
  state.sentBytes += bytesIn(trace, chunk);
  state.sentCharacters += charactersIn(trace, chunk);
}

function dequeue(state: NodeState, trace: Trace, arrivals: ArrayLike<number>): void {
  const { events } = trace;
  if (state.queueHead === state.queueTail) return;
  const arrival = arrivals[state.queueHead++];
  // The standard clamps too, since fractional sizes do not add up exactly.
  state.queueSize = Math.max(0, state.queueSize - (events.value[arrival] - state.headOffset));
  state.queueBytes -= bytesIn(trace, events.chunk[arrival]) - state.headOffset;
  state.queueCharacters -= charactersIn(trace, events.chunk[arrival]);
  state.headOffset = 0;
}

function end(state: NodeState, status: Status, index: number, reason: DetailId): void {
  state.status = status;
  state.endedAt = index;
  state.reason = reason;
}
