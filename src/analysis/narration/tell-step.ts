import { code, msg, type Message } from "../../model/message";
import { isBodyOwner } from "../../model/groups";
import { nounOf } from "../../model/names";
import { detailAt } from "../../trace/details";
import { EventType, hopOf } from "../../trace/events";
import { formatBytes, formatNumber } from "../../trace/format";
import type { EventRange } from "../steps/steps";
import type { EventContext } from "./event-context";
import { amountReceived, queuedChunks, tellCancel } from "./tell-endings";
import { pressure, tellJourney } from "./tell-journey";
import { disturbance, quotedUrl } from "./tell-structure";

/** A step can be long when one call builds many things; its first events say enough. */
const MOST_EVENTS_READ = 64;

type OfType = (...types: EventType[]) => EventContext[];

/** A sentence for a step whose events say more together than its lead does alone. */
export function tellStep(lead: EventContext, { from, to }: EventRange): Message | undefined {
  const contexts = Array.from({ length: Math.min(to - from, MOST_EVENTS_READ) }, (_, i) => lead.at(from + i));
  const ofType: OfType = (...types) => contexts.filter(({ event }) => types.includes(event.type));
  switch (lead.event.type) {
    case EventType.Create:
      return tellClone(ofType) ?? tellBodyOwner(lead, to);
    case EventType.Lock:
      return tellUpload(ofType) ?? tellPipe(lead, ofType) ?? tellConsumer(lead, ofType);
    case EventType.Enqueue:
    case EventType.Pass:
    case EventType.Deliver:
    case EventType.Forward: {
      const hops = contexts.filter(({ event }) => hopOf(event) && event.type !== EventType.Copy);
      const closing = ofType(EventType.Close).at(0);
      const isJourney = hops.length > 1 || lead.event.type === EventType.Deliver;
      const told =
        tellFilling(lead, ofType) ??
        tellTee(lead, ofType) ??
        tellBatch(hops) ??
        (isJourney ? tellJourney(hops, closing !== undefined) : undefined);
      return told && closing ? msg`${told}. It was the last chunk, so ${closing.node} closes` : told;
    }
    case EventType.Cancel: {
      const [disturb] = ofType(EventType.Disturb);
      const isBody = disturb && lead.replay.graph.bodyOwnersOf(lead.event.node).length > 0;
      return isBody ? msg`${tellCancel(lead)}. Now ${disturbance(disturb)}` : undefined;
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

function tellBodyOwner(context: EventContext, end: number): Message | undefined {
  const { replay, event, nodeInfo } = context;
  if (!isBodyOwner(nodeInfo.kind)) return undefined;
  const state = replay.state(event.node, end);
  const http = detailAt(replay.trace, state.http, "http");
  const url = http?.url && quotedUrl(http.url);
  if (nodeInfo.api === "fetchEvent") return msg`a page asks for ${url}, and the service worker gets a fetch event`;
  if (nodeInfo.api === "clientRequest")
    return msg`a client sends ${http?.method} ${url}, and the server's handler gets the Request`;
  const variable = replay.graph.variable(event.node);
  const what =
    nodeInfo.kind === "request" ? ["a", http?.method, "Request", url && `for ${url}`] : ["a", http?.status, "Response"];
  const gives = msg`gives ${variable && msg`${code(variable)}, `}${what.filter(Boolean).join(" ")}`;
  const maker = context.maker(nodeInfo);
  if (state.body === 0) return msg`${maker} ${gives} with no body`;
  const body = replay.state(state.body, end);
  if (nodeInfo.api === "fetch" && body.status !== "closed") {
    return msg`${maker} gets the headers${url && ` of ${url}`} and ${gives} whose body has not arrived yet`;
  }
  if (replay.trace.nodes[state.body].site !== nodeInfo.site) {
    const stream = replay.graph.variable(state.body) ? context.noun(state.body) : "the stream that it was given";
    return msg`${maker} ${gives} whose body is ${stream}`;
  }
  if (body.status === "closed") return msg`${maker} ${gives} whose body is an empty stream`;
  const stream = body.queueBytes > 0 ? `stream with ${formatBytes(body.queueBytes)} queued` : "new, unread stream";
  return msg`${maker} ${gives} whose body is a ${stream}`;
}

function tellClone(ofType: OfType): Message | undefined {
  const lock = ofType(EventType.Lock).find(({ otherInfo }) => otherInfo.kind === "tee");
  const bodyOwners = ofType(EventType.Body).map(({ event }) => event.node);
  if (!lock || bodyOwners.length < 2) return undefined;
  const { replay, event } = lock;
  const [original, copy] = bodyOwners.slice(0, 2).sort((a, b) => a - b);
  const copyName = replay.graph.variable(copy) ? lock.noun(copy) : "the clone";
  return msg`${lock.maker(lock.otherInfo)} copies nothing: it splits the body with a tee, and ${nounOf(replay, original, event.index)} and ${copyName} get a branch each`;
}

/** A body that gets no Request or Response round it, as in `fetch(url, { body })`. */
function tellFilling(lead: EventContext, ofType: OfType): Message | undefined {
  if (!ofType(EventType.Create).some(({ event }) => event.node === lead.event.node)) return undefined;
  return msg`${lead.maker(lead.nodeInfo)} makes its body into a stream, with ${formatBytes(lead.state.queueBytes)} queued`;
}

function tellUpload(ofType: OfType): Message | undefined {
  if (!ofType(EventType.Create).some(({ nodeInfo }) => nodeInfo.hiddenCopy)) return undefined;
  const [lock] = ofType(EventType.Lock);
  return msg`${lock.maker(lock.otherInfo)} splits ${lock.node} with a tee. It uploads one branch, and keeps a hidden copy in case it has to send the body again`;
}

function tellPipe(lead: EventContext, ofType: OfType): Message | undefined {
  const [source, target] = ofType(EventType.Lock).filter(({ event }) => event.other === lead.event.other);
  if (lead.otherInfo.kind !== "pipe" || !target) return undefined;
  const { replay } = lead;
  const { owner = 0 } = target.nodeInfo;
  const into = replay.trace.nodes[owner].kind === "transform" ? lead.noun(owner) : target.node;
  const bodyOwner = replay.graph.bodyOwnersOf(source.event.node).at(-1);
  const reads = ofType(EventType.Disturb).length > 0;
  const used = reads && bodyOwner !== undefined && msg`. Now ${code("bodyUsed")} is true on ${lead.noun(bodyOwner)}`;
  if (lead.otherInfo.api === "new Request") {
    return msg`${lead.other} takes over ${source.node}, by piping it into a body of its own${used}`;
  }
  return msg`${lead.maker(lead.otherInfo)} joins ${source.node} to ${into}, locks both ends${reads && " and starts to read"}${used}`;
}

function tellConsumer(lead: EventContext, ofType: OfType): Message | undefined {
  const disturb = ofType(EventType.Disturb).find(({ event }) => event.node === lead.event.node);
  const verb = lead.otherInfo.api === "fetch" ? "upload" : "read";
  return disturb && msg`${lead.other} locks ${lead.node} and starts to ${verb} it, so ${disturbance(disturb)}`;
}

function tellTee(lead: EventContext, ofType: OfType): Message | undefined {
  const arrivals = ofType(EventType.Enqueue, EventType.Pass).filter(({ event }) => event.other === lead.event.other);
  if (lead.otherInfo.kind !== "tee" || new Set(arrivals.map(({ event }) => event.node)).size < 2) return undefined;
  const waiting = arrivals.filter(({ event }) => event.type === EventType.Enqueue);
  const [taker = "a waiting read"] = ofType(EventType.Deliver).map(({ other, otherInfo }) =>
    otherInfo.kind === "tee" ? "the next tee" : other,
  );
  const handed = `the tee hands ${lead.chunk} to both branches`;
  if (waiting.length === 2) return msg`${handed}, where it waits to be read`;
  if (waiting.length === 0) return msg`${handed}, and each has a read waiting for it`;
  return msg`${handed}: ${taker} takes one, and the other waits in ${waiting[0].node}`;
}

function tellBatch(hops: EventContext[]): Message | undefined {
  if (hops.length < 2 || hops.some(({ event }) => event.type !== EventType.Enqueue)) return undefined;
  const [first, last] = [hops[0], hops[hops.length - 1]];
  const [from, to] = [first, last].map(({ replay, event }) => formatNumber(replay.trace.chunks.number[event.chunk]));
  return msg`chunks ${from} to ${to} join the queue of ${last.node}${pressure(last)}`;
}

function tellBranchesEnd(lead: EventContext, ofType: OfType): Message | undefined {
  const lastOfEach = new Map(
    ofType(EventType.Close, EventType.CloseRequest).map((context) => [context.event.node, context]),
  );
  if (lead.otherInfo.kind !== "tee" || lastOfEach.size < 2) return undefined;
  const open = [...lastOfEach.values()].filter(({ event }) => event.type === EventType.CloseRequest);
  if (open.length === 0) return msg`the tee has no more chunks, so both branches close`;
  if (open.length === 2) return msg`the tee has no more chunks. Each branch closes once its queue is read`;
  return msg`the tee has no more chunks: ${lead.node} closes, and ${open[0].node} stays open for ${queuedChunks(open[0])} to be read`;
}

/** A reader that the platform drives, and the page or the network behind it, finish together. */
function tellArrival(ofType: OfType): Message | undefined {
  const end = ofType(EventType.Finish).find(({ nodeInfo: { kind } }) => kind === "page" || kind === "sink");
  if (end?.state.status !== "done" || end.state.received === 0) return undefined;
  return msg`${end.node} has received the whole body (${amountReceived(end)})`;
}
