import { Awaited, Callback, EventType, nameIn, ReadEnding } from "../../trace/events";
import { formatBytes } from "../../trace/format";
import { asCode } from "./names";
import type { EventContext, Teller } from "./event-context";
import { tellJourney } from "./tell-journey";

function tellRead({ node, other, state }: EventContext): string {
  const waits = state.queueHead === state.queueTail && state.status === "readable";
  return `${other} asks ${node} for a chunk${waits ? ", and waits, as the queue is empty" : ""}`;
}

function tellReadEnd({ node, other, event }: EventContext): string {
  if (event.value === ReadEnding.Done) return `${other} gets ${asCode("done: true")}, as ${node} is closed and empty`;
  if (event.value === ReadEnding.Failed) return `a read by ${other} rejects, as ${node} is errored`;
  return `a waiting read by ${other} rejects, as its lock on ${node} is released`;
}

function callbackOf({ event }: EventContext): string {
  return asCode(`${nameIn(Callback, event.value).toLowerCase()}()`);
}

/** A source or sink has no name of its own, so its callbacks go by its stream's. */
function ownerOf(context: EventContext): string {
  return context.noun(context.nodeInfo.owner ?? context.event.node);
}

const WHY_CALLED: Record<number, string> = {
  [Callback.Start]: "is new",
  [Callback.Pull]: "wants a chunk",
  [Callback.Cancel]: "is cancelled",
  [Callback.Write]: "has a chunk to write",
  [Callback.Close]: "has written every chunk",
  [Callback.Abort]: "is aborted",
  [Callback.Transform]: "has a chunk to work on",
  [Callback.Flush]: "has had all its input",
};

/** Events that move chunks, or ask for them. */
export const flowTellers = {
  [EventType.Read]: tellRead,
  [EventType.ReadEnd]: tellReadEnd,
  [EventType.Enqueue]: (context) => tellJourney([context]),
  [EventType.Pass]: ({ chunk, node, other }) =>
    `${chunk} comes from ${other} and skips the queue of ${node}, as a read is waiting`,
  [EventType.Deliver]: (context) => tellJourney([context]),
  [EventType.Copy]: ({ chunk, other, event }) => `the buffer of ${other} takes ${formatBytes(event.value)} of ${chunk}`,
  [EventType.Process]: (context) => tellJourney([context]),
  [EventType.Processed]: ({ chunk, node, other, otherInfo }) =>
    otherInfo.kind === "sink"
      ? `the sink of ${node} is done with ${chunk}, which makes room in its queue`
      : `${other} is done with ${chunk}, which makes room in ${node}`,
  [EventType.Forward]: (context) =>
    context.nodeInfo.userDriven
      ? `the program carries ${context.chunk} from ${context.other} over to ${ownerOf(context)}`
      : `${context.other} hands ${context.chunk} on to ${context.node}`,
  [EventType.Call]: (context) =>
    `${ownerOf(context)} ${WHY_CALLED[context.event.value] ?? "goes on"}, so its ${callbackOf(context)} is called`,
  [EventType.Return]: (context) => `the ${callbackOf(context)} of ${ownerOf(context)} has finished`,
  [EventType.Throw]: (context) =>
    !context.nodeInfo.userDriven
      ? `${context.node} fails${context.reason}`
      : `the ${callbackOf(context)} of ${ownerOf(context)} throws${context.reason}`,
  [EventType.Await]: ({ node, event }) =>
    `the program waits for ${node} to ${event.value === Awaited.Ready ? "have room" : "close"}`,
  [EventType.Abandon]: ({ node, other }) =>
    `the program moves on, but the read by ${other} still waits, and will take a chunk of ${node}`,
  [EventType.Resume]: ({ node, replay, event }) =>
    replay.trace.events.type[event.value] === EventType.Hazard
      ? "the program now has the rest of the JSON that was cut"
      : `the program turns back to its earlier read of ${node}`,
} satisfies Record<number, Teller>;
