import { detailAt } from "../../trace/details";
import { EventType, Route, type TraceEvent } from "../../trace/events";
import type { NodeId } from "../../trace/types";
import type { Span } from "../steps/steps";
import { nounFor, shortUrl } from "./names";
import type { Scene } from "./scene";

/** A step can be long when one call builds many things; its first events say enough. */
const MOST_EVENTS_READ = 64;

/** A sentence for a step whose events say more together than its lead does alone. */
export function tellStep(lead: Scene, { from, to }: Span): string | undefined {
  const events = Array.from({ length: Math.min(to - from, MOST_EVENTS_READ) }, (_, i) => lead.replay.event(from + i));
  const ofType = (...types: number[]): TraceEvent[] => events.filter(({ type }) => types.includes(type));
  switch (lead.event.type) {
    case EventType.Create:
      return tellFrame(lead, to);
    case EventType.Lock:
      return tellClone(lead, ofType(EventType.Body)) ?? tellPipe(lead, ofType(EventType.Lock));
    case EventType.Enqueue:
    case EventType.Pass:
      return (
        tellTee(lead, ofType(EventType.Enqueue, EventType.Pass)) ??
        tellPassage(lead, ofType(EventType.Deliver, EventType.Process, EventType.Forward))
      );
    default:
      return undefined;
  }
}

function tellFrame({ replay, event, nodeInfo }: Scene, end: number): string | undefined {
  if (nodeInfo.kind !== "request" && nodeInfo.kind !== "response") return undefined;
  const state = replay.state(event.node, end);
  const http = detailAt(replay.trace, state.http, "http");
  const variable = replay.graph.variable(event.node);
  const what =
    nodeInfo.kind === "request"
      ? `a ${http?.method ?? ""} Request${http ? ` for ${shortUrl(http.url)}` : ""}`
      : `a ${http?.status ?? ""} Response`;
  const body = state.body === 0 ? "with no body" : "whose body is a stream";
  return `${nodeInfo.via || "the program"} gives ${variable ? `${variable}, ` : ""}${what.replace("  ", " ")} ${body}`;
}

function tellClone(lead: Scene, bodies: TraceEvent[]): string | undefined {
  if (lead.otherInfo.kind !== "tee" || bodies.length !== 2) return undefined;
  const { replay, event } = lead;
  const [original, copy] = bodies.map(({ node }) => node).sort((a, b) => a - b);
  const copyName = replay.graph.variable(copy) ?? "the clone";
  const originalName = nounFor(replay, original, event.index);
  return `${lead.otherInfo.via} copies nothing: it tees the body, and ${originalName} and ${copyName} get a branch each`;
}

function tellPipe(lead: Scene, locks: TraceEvent[]): string | undefined {
  const [first, second] = locks.filter(({ other }) => other === lead.event.other);
  if (lead.otherInfo.kind !== "pipe" || !second) return undefined;
  return `${lead.otherInfo.via} locks ${lead.noun(first.node)} and ${lead.noun(second.node)}, and joins them with a pipe`;
}

function tellTee(lead: Scene, arrivals: TraceEvent[]): string | undefined {
  if (lead.otherInfo.kind !== "tee" || arrivals.length < 2) return undefined;
  const waiting = arrivals.filter(({ type }) => type === EventType.Enqueue);
  const handed = `the tee hands ${lead.chunk} to both branches`;
  if (waiting.length === 0) return `${handed}, and each has a read waiting for it`;
  if (waiting.length === 1)
    return `${handed}; one copy is read at once, and the other waits in ${lead.noun(waiting[0].node)}`;
  return `${handed}, where it waits to be read`;
}

function tellPassage(lead: Scene, onward: TraceEvent[]): string | undefined {
  const [first] = onward;
  if (!first) return undefined;
  const last = onward[onward.length - 1];
  const destination: NodeId = last.type === EventType.Forward ? last.node : last.other;
  const { chunk, node, other } = lead;
  if (first.type === EventType.Process)
    return `${other} writes ${chunk} to ${node}, and ${lead.noun(destination)} starts on it at once`;
  if (first.value === Route.ZeroCopy)
    return `${other} writes ${chunk} straight into the buffer of ${lead.noun(first.other)}, with no copy`;
  return `${chunk} goes from ${other} straight through ${node} to ${lead.noun(destination)}, as a read was waiting`;
}
