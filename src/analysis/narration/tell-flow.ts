import { Awaited, Callback, EventType, nameIn, ReadEnding, Route } from "../../trace/events";
import { formatBytes } from "../../trace/format";
import type { Scene, Teller } from "./scene";

/** What a queue's fullness means, as the tail of a sentence. */
function pressure({ replay, event, state, nodeInfo }: Scene): string {
  const desiredSize = replay.desiredSize(event.node, state);
  if (desiredSize === null || desiredSize > 0) return "";
  if (desiredSize === 0)
    return nodeInfo.kind === "writable"
      ? ", which is now full: that is backpressure"
      : ", which is now full and asks for no more";
  const held = state.queueBytes > 0 ? formatBytes(state.queueBytes) : `${state.queueTail - state.queueHead} chunks`;
  return `, which now holds ${held}, past its high-water mark`;
}

function tellEnqueue(scene: Scene): string {
  const { chunk, node, other, nodeInfo, otherInfo } = scene;
  if (nodeInfo.kind === "writable") return `${other} writes ${chunk} to ${node}${pressure(scene)}`;
  if (otherInfo.kind === "transform") return `${other} puts out ${chunk}, to wait in ${node}${pressure(scene)}`;
  return `${chunk} comes from ${other} and waits in ${node}${pressure(scene)}`;
}

function tellDelivery({ chunk, node, other, event }: Scene): string {
  switch (event.value) {
    case Route.Queue:
      return `${chunk} leaves the queue of ${node} and reaches ${other}`;
    case Route.ZeroCopy:
      return `${chunk} reaches ${other} with no copy: the source wrote it into the reader's own buffer`;
    case Route.Copied:
      return `${chunk} reaches ${other}, copied out of the queue of ${node} into its buffer`;
    default:
      return `${chunk} reaches ${other}, whose read was waiting`;
  }
}

function tellRead({ node, other, state }: Scene): string {
  const waits = state.queueHead === state.queueTail && state.status === "readable";
  return `${other} asks ${node} for a chunk${waits ? ", and waits, as the queue is empty" : ""}`;
}

function tellReadEnd({ node, other, event }: Scene): string {
  if (event.value === ReadEnding.Done) return `${other} gets done: true, as ${node} is closed and empty`;
  if (event.value === ReadEnding.Failed) return `a read by ${other} rejects, as ${node} is errored`;
  return `a waiting read by ${other} rejects, as its lock on ${node} is released`;
}

function callbackOf({ event }: Scene): string {
  return `${nameIn(Callback, event.value).toLowerCase()}()`;
}

const WHY_CALLED: Record<number, string> = {
  [Callback.Start]: "as its stream is new",
  [Callback.Pull]: "as its stream wants a chunk",
  [Callback.Cancel]: "as no more chunks are wanted",
  [Callback.Write]: "with the next chunk in the queue",
  [Callback.Close]: "as every chunk is written",
  [Callback.Abort]: "as the writing is given up",
  [Callback.Transform]: "with the next chunk",
  [Callback.Flush]: "as its input has ended",
};

/** Events that move chunks, or ask for them. */
export const flowTellers = {
  [EventType.Read]: tellRead,
  [EventType.ReadEnd]: tellReadEnd,
  [EventType.Enqueue]: tellEnqueue,
  [EventType.Pass]: ({ chunk, node, other }) =>
    `${chunk} comes from ${other} and skips the queue of ${node}, as a read is waiting`,
  [EventType.Deliver]: tellDelivery,
  [EventType.Copy]: ({ chunk, other, event }) => `the buffer of ${other} takes ${formatBytes(event.value)} of ${chunk}`,
  [EventType.Process]: ({ chunk, node, other }) =>
    `${other} starts on ${chunk}, which counts as queued in ${node} until that is done`,
  [EventType.Processed]: ({ chunk, node, other }) => `${other} is done with ${chunk}, which makes room in ${node}`,
  [EventType.Forward]: ({ chunk, node, other, nodeInfo }) =>
    nodeInfo.userDriven
      ? `the program carries ${chunk} from ${other} over to ${node}`
      : `${other} hands ${chunk} on to ${node}`,
  [EventType.Call]: (scene) =>
    `${callbackOf(scene)} is called on ${scene.node}, ${WHY_CALLED[scene.event.value] ?? "by its stream"}`,
  [EventType.Return]: (scene) => `${callbackOf(scene)} of ${scene.node} has finished`,
  [EventType.Throw]: (scene) => `${callbackOf(scene)} of ${scene.node} throws${scene.reason}`,
  [EventType.Await]: ({ node, event }) =>
    `the program waits for ${node} to ${event.value === Awaited.Ready ? "have room" : "close"}`,
  [EventType.Abandon]: ({ node, other }) =>
    `the program moves on, but the read by ${other} still waits, and will take the next chunk of ${node}`,
  [EventType.Resume]: ({ node, replay, event }) =>
    replay.trace.events.type[event.value] === EventType.Hazard
      ? "the program now has the rest of the JSON that was cut"
      : `the program turns back to its earlier read of ${node}`,
} satisfies Record<number, Teller>;
