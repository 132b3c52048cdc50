import { detailAt } from "../../trace/details";
import { EventType, hopOf } from "../../trace/events";
import { formatBytes } from "../../trace/format";
import type { EventRange } from "../steps/steps";
import { asCode, markedNoun, shortUrl } from "./names";
import type { EventContext } from "./event-context";
import { queuedChunks, tellCancel } from "./tell-endings";
import { pressure, tellJourney } from "./tell-journey";
import { disturbance } from "./tell-structure";

/** A step can be long when one call builds many things; its first events say enough. */
const MOST_EVENTS_READ = 64;

type OfType = (...types: EventType[]) => EventContext[];

/** A sentence for a step whose events say more together than its lead does alone. */
export function tellStep(lead: EventContext, { from, to }: EventRange): string | undefined {
  const scenes = Array.from({ length: Math.min(to - from, MOST_EVENTS_READ) }, (_, i) => lead.at(from + i));
  const ofType: OfType = (...types) => scenes.filter(({ event }) => types.includes(event.type));
  switch (lead.event.type) {
    case EventType.Create:
      return tellClone(ofType) ?? tellFrame(lead, to);
    case EventType.Lock:
      return tellUpload(ofType) ?? tellPipe(lead, ofType) ?? tellConsumer(lead, ofType);
    case EventType.Enqueue:
    case EventType.Pass:
    case EventType.Deliver:
    case EventType.Forward: {
      const hops = scenes.filter(({ event }) => hopOf(event) && event.type !== EventType.Copy);
      const told =
        tellFilling(lead, ofType) ??
        tellTee(lead, ofType) ??
        tellBatch(hops) ??
        (hops.length > 1 || lead.event.type === EventType.Deliver ? tellJourney(hops) : undefined);
      const [closing] = ofType(EventType.Close);
      return told && closing
        ? `${told.replace(/, as a read was waiting$/, "")}; it was the last, so ${closing.node} closes`
        : told;
    }
    case EventType.Cancel: {
      const [disturb] = ofType(EventType.Disturb);
      const isBody = disturb && lead.replay.graph.bodyOwnersOf(lead.event.node).length > 0;
      return isBody ? `${tellCancel(lead)}; ${disturbance(disturb)}` : undefined;
    }
    case EventType.Close:
    case EventType.CloseRequest:
      return tellBranchesEnd(lead, ofType);
    case EventType.Finish:
      return tellArrival(ofType);
    default:
      return undefined;
  }
}

function tellFrame(context: EventContext, end: number): string | undefined {
  const { replay, event, nodeInfo } = context;
  if (nodeInfo.kind !== "request" && nodeInfo.kind !== "response") return undefined;
  const state = replay.state(event.node, end);
  const http = detailAt(replay.trace, state.http, "http");
  const url = http?.url && shortUrl(http.url);
  if (nodeInfo.api === "fetchEvent") return `a page asks for ${url}, and the service worker gets a fetch event`;
  const variable = replay.graph.variable(event.node);
  const what =
    nodeInfo.kind === "request" ? ["a", http?.method, "Request", url && `for ${url}`] : ["a", http?.status, "Response"];
  const gives = `gives ${variable ? `${asCode(variable)}, ` : ""}${what.filter(Boolean).join(" ")}`;
  const maker = context.maker(nodeInfo);
  if (state.body === 0) return `${maker} ${gives} with no body`;
  const body = replay.state(state.body, end);
  if (nodeInfo.api === "fetch" && body.status !== "closed")
    return `${maker} gets the headers${url ? ` of ${url}` : ""} and ${gives} whose body is still to come`;
  if (replay.trace.nodes[state.body].site !== nodeInfo.site) {
    const stream = replay.graph.variable(state.body) ? context.noun(state.body) : "the stream that it was given";
    return `${maker} ${gives} whose body is ${stream}`;
  }
  if (body.status === "closed") return `${maker} ${gives} whose body is an empty stream`;
  return `${maker} ${gives} whose body is a ${body.queueBytes > 0 ? `stream with ${formatBytes(body.queueBytes)} queued` : "fresh, unread stream"}`;
}

function tellClone(ofType: OfType): string | undefined {
  const lock = ofType(EventType.Lock).find(({ otherInfo }) => otherInfo.kind === "tee");
  const frames = ofType(EventType.Body).map(({ event }) => event.node);
  if (!lock || frames.length < 2) return undefined;
  const { replay, event } = lock;
  const [original, copy] = frames.slice(0, 2).sort((a, b) => a - b);
  const copyName = replay.graph.variable(copy) ? lock.noun(copy) : "the clone";
  return `${lock.maker(lock.otherInfo)} copies nothing: it tees the body, and ${markedNoun(replay, original, event.index)} and ${copyName} get a branch each`;
}

/** A body that gets no Request or Response round it, as in `fetch(url, { body })`. */
function tellFilling(lead: EventContext, ofType: OfType): string | undefined {
  if (!ofType(EventType.Create).some(({ event }) => event.node === lead.event.node)) return undefined;
  return `${lead.maker(lead.nodeInfo)} makes its body into a stream, with ${formatBytes(lead.state.queueBytes)} queued`;
}

function tellUpload(ofType: OfType): string | undefined {
  if (!ofType(EventType.Create).some(({ nodeInfo }) => nodeInfo.hiddenCopy)) return undefined;
  const [lock] = ofType(EventType.Lock);
  return `${lock.maker(lock.otherInfo)} tees ${lock.node}: it uploads one branch, and keeps a hidden copy to send again after a redirect`;
}

function tellPipe(lead: EventContext, ofType: OfType): string | undefined {
  const [source, target] = ofType(EventType.Lock).filter(({ event }) => event.other === lead.event.other);
  if (lead.otherInfo.kind !== "pipe" || !target) return undefined;
  const { replay } = lead;
  const { owner = 0 } = target.nodeInfo;
  const into = replay.trace.nodes[owner].kind === "transform" ? lead.noun(owner) : target.node;
  const frame = replay.graph.bodyOwnersOf(source.event.node).at(-1);
  const reads = ofType(EventType.Disturb).length > 0;
  const used = reads && frame ? `; ${asCode("bodyUsed")} turns true on ${lead.noun(frame)}` : "";
  if (lead.otherInfo.api === "new Request")
    return `${lead.other} takes over ${source.node}, by piping it into a body of its own${used}`;
  return `${lead.maker(lead.otherInfo)} joins ${source.node} to ${into}, locks both ends${reads ? " and starts to read" : ""}${used}`;
}

function tellConsumer(lead: EventContext, ofType: OfType): string | undefined {
  const disturb = ofType(EventType.Disturb).find(({ event }) => event.node === lead.event.node);
  const uploads = lead.otherInfo.api === "fetch";
  return (
    disturb &&
    `${lead.other} locks ${lead.node} and starts to ${uploads ? "upload" : "read"} it, so ${disturbance(disturb)}`
  );
}

function tellTee(lead: EventContext, ofType: OfType): string | undefined {
  const arrivals = ofType(EventType.Enqueue, EventType.Pass).filter(({ event }) => event.other === lead.event.other);
  if (lead.otherInfo.kind !== "tee" || new Set(arrivals.map(({ event }) => event.node)).size < 2) return undefined;
  const waiting = arrivals.filter(({ event }) => event.type === EventType.Enqueue);
  const takers = ofType(EventType.Deliver).map(({ other, otherInfo }) =>
    otherInfo.kind === "tee" ? "the next tee" : other,
  );
  const handed = `the tee hands ${lead.chunk} to both branches`;
  if (waiting.length === 2) return `${handed}, where it waits to be read`;
  if (waiting.length === 0) return `${handed}, and each has a read waiting for it`;
  return `${handed}; ${takers[0] ?? "a waiting read"} takes one, and the other waits in ${waiting[0].node}`;
}

function tellBatch(hops: EventContext[]): string | undefined {
  const [first, last] = [hops[0], hops[hops.length - 1]];
  const isBatch = hops.length > 1 && hops.every(({ event }) => event.type === EventType.Enqueue);
  if (!isBatch) return undefined;
  return `${first.chunk.replace("chunk", "chunks")} to ${last.chunk.replace("chunk ", "")} join the queue of ${last.node}${pressure(last)}`;
}

function tellBranchesEnd(lead: EventContext, ofType: OfType): string | undefined {
  const lastOfEach = new Map(
    ofType(EventType.Close, EventType.CloseRequest).map((context) => [context.event.node, context]),
  );
  if (lead.otherInfo.kind !== "tee" || lastOfEach.size < 2) return undefined;
  const open = [...lastOfEach.values()].filter(({ event }) => event.type === EventType.CloseRequest);
  if (open.length === 0) return "the tee has no more to hand on, so both branches close";
  if (open.length === 2) return "the tee has no more to hand on; each branch closes once its queue is read";
  return `the tee has no more to hand on: ${lead.node} closes, and ${open[0].node} stays open for ${queuedChunks(open[0])} to be read`;
}

/** A reader that the platform drives, and the page or the network behind it, finish together. */
function tellArrival(ofType: OfType): string | undefined {
  const end = ofType(EventType.Finish).find(({ nodeInfo: { kind } }) => kind === "page" || kind === "sink");
  if (end?.state.status !== "done" || end.state.received === 0) return undefined;
  return `${end.node} has received the whole body (${formatBytes(end.state.receivedBytes)})`;
}
