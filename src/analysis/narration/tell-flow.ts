import { code, msg, type Message } from "../../model/message";
import { queueLength } from "../../model/node-state";
import { Awaited, Callback, EventType, nameIn, ReadEnding } from "../../trace/events";
import { formatBytes } from "../../trace/format";
import type { EventContext, Teller } from "./event-context";
import { tellJourney } from "./tell-journey";

function tellRead({ node, other, state }: EventContext): Message {
  const waits = queueLength(state) === 0 && state.status === "readable";
  return msg`${other} asks ${node} for a chunk${waits && ", and waits because the queue is empty"}`;
}

function tellReadEnd({ node, other, event }: EventContext): Message {
  if (event.value === ReadEnding.Done)
    return msg`${other} gets ${code("done: true")}, because ${node} is closed and empty`;
  if (event.value === ReadEnding.Failed) return msg`a read by ${other} rejects, because ${node} is errored`;
  return msg`a waiting read by ${other} rejects, because its lock on ${node} is released`;
}

function callbackOf({ event }: EventContext): Message {
  return code(`${nameIn(Callback, event.value).toLowerCase()}()`);
}

/** A source or sink has no name of its own, so its callbacks go by its stream's. */
function ownerOf(context: EventContext): Message {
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
  [Callback.Flush]: "has received all its input",
};

/** Events that move chunks, or ask for them. */
export const flowTellers = {
  [EventType.Read]: tellRead,
  [EventType.ReadEnd]: tellReadEnd,
  [EventType.Enqueue]: (context) => tellJourney([context]),
  [EventType.Pass]: ({ chunk, node, other }) =>
    msg`${chunk} comes from ${other} and skips the queue of ${node}, because a read is waiting`,
  [EventType.Deliver]: (context) => tellJourney([context]),
  [EventType.Copy]: ({ chunk, other, event }) =>
    msg`${formatBytes(event.value)} of ${chunk} is copied into the buffer of ${other}`,
  [EventType.Process]: (context) => tellJourney([context]),
  [EventType.Processed]: ({ chunk, node, other, otherInfo }) =>
    otherInfo.kind === "sink"
      ? msg`the sink of ${node} is done with ${chunk}, which makes room in its queue`
      : msg`${other} is done with ${chunk}, which makes room in ${node}`,
  [EventType.Forward]: (context) =>
    context.nodeInfo.userDriven
      ? msg`the program carries ${context.chunk} from ${context.other} to ${ownerOf(context)}`
      : msg`${context.other} passes ${context.chunk} to ${context.node}`,
  [EventType.Call]: (context) =>
    msg`${ownerOf(context)} ${WHY_CALLED[context.event.value] ?? "continues"}, so its ${callbackOf(context)} is called`,
  [EventType.Return]: (context) => msg`the ${callbackOf(context)} of ${ownerOf(context)} has finished`,
  [EventType.Throw]: (context) =>
    context.nodeInfo.userDriven
      ? msg`the ${callbackOf(context)} of ${ownerOf(context)} throws${context.reason}`
      : msg`${context.node} fails${context.reason}`,
  [EventType.Await]: ({ node, event }) =>
    msg`the program waits for ${node} to ${event.value === Awaited.Ready ? "have room" : "close"}`,
  [EventType.Abandon]: ({ node, other }) =>
    msg`the program continues, but the read by ${other} still waits, and will take a chunk of ${node}`,
  [EventType.Resume]: ({ node, replay, event }) =>
    replay.trace.events.type[event.value] === EventType.Hazard
      ? "the program now has the rest of the JSON that was cut"
      : msg`the program returns to its earlier read of ${node}`,
} satisfies Record<number, Teller>;
