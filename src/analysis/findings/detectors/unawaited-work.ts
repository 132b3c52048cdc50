// Everything ends: work that outlives its caller or its event is awaited.
import { code, msg, type Message } from "../../../model/message";
import { detailAt } from "../../../trace/details";
import { Awaited, Callback, EventType, Printer } from "../../../trace/events";
import { formatTime } from "../../../trace/format";
import { NEVER } from "../../../trace/state";
import type { NodeId, Site } from "../../../trace/types";
import { countBefore, type Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { downloadsBehind } from "../routes";
import { apiName } from "../words";

/** What callbacks print may come between a call and the next line of the program. */
const MOST_PRINTS = 20;

/** Something that a call begins and that ends later. `start` and `end` are indices of events. */
interface Job {
  what: "close" | "pipe" | "store" | "upload";
  call: Message;
  site: Site;
  node: NodeId;
  start: number;
  end: number;
}

/** The time for which an event keeps its worker at work. */
interface Lifetime {
  start: number;
  end: number;
  visitor: NodeId;
}

export function* findUnawaitedWork(evidence: Evidence): Generator<Draft> {
  const lifetimes = evidence
    .facts("lifetime-over")
    .map(({ value, index }) => ({ start: value - 1, end: index, visitor: evidence.event(value - 1).node }));
  const areAllOver = lifetimes.length === evidence.facts("dispatched").length;
  const told = new Set<Site>();
  for (const job of jobsOf(evidence, lifetimes.length > 0)) {
    if (told.has(job.site)) continue;
    const draft = (areAllOver && outlivesEvent(evidence, job, lifetimes)) || outlivesCaller(evidence, job);
    if (!draft) continue;
    told.add(job.site);
    yield draft;
  }
}

export function* findUncalledWork(evidence: Evidence): Generator<Draft> {
  const waitUntil = code("waitUntil()");
  for (const { index } of evidence.hazards("wait-until-function")) {
    yield {
      kind: "unawaited-work",
      severity: "warning",
      title: msg`${waitUntil} is given a function`,
      says: [
        msg`${waitUntil} takes a promise, and it is given a function`,
        "It does not call the function, so that work never begins",
      ],
      fix: msg`Call the function, and pass the promise that it returns`,
      link: LINKS.waitUntil,
      effect: evidence.moment(index),
      nodes: [],
      root: index,
    };
  }
}

function* jobsOf(evidence: Evidence, withUploads: boolean): Generator<Job> {
  const { replay, trace, words } = evidence;
  const endsInSink = (writable: NodeId): boolean => evidence.info(evidence.consumerOf(writable)).kind === "sink";
  for (const { index, node, other } of evidence.all(EventType.CloseRequest)) {
    if (evidence.info(node).kind !== "writable" || evidence.info(other).kind === "pipe" || !endsInSink(node)) continue;
    const call = words.method(other || node, "close()");
    yield { what: "close", call, site: evidence.site(index), node, start: index, end: replay.state(node).endedAt };
  }
  for (const pipe of evidence.nodesOfKind("pipe")) {
    const { api, site } = evidence.info(pipe);
    if (api !== "pipeTo" || !endsInSink(evidence.outputOf(pipe))) continue;
    const [start, end] = [evidence.created(pipe), replay.state(pipe).endedAt];
    yield { what: "pipe", call: apiName(api), site: trace.sites[site], node: pipe, start, end };
  }
  for (const { index, node, other } of evidence.all(EventType.Store)) {
    if (other === 0) continue;
    const call = words.callOf(other);
    yield { what: "store", call, site: evidence.site(index), node, start: evidence.created(other), end: index };
  }
  for (const response of withUploads ? evidence.nodesOfKind("response") : []) {
    const { calledAt, request = 0, site } = evidence.info(response);
    if (calledAt === undefined || ["GET", "HEAD"].includes(detailAt(trace, request, "http")?.method ?? "GET")) continue;
    const end = evidence.created(response);
    yield { what: "upload", call: apiName("fetch"), site: trace.sites[site], node: response, start: calledAt - 1, end };
  }
}

function outlivesEvent(evidence: Evidence, job: Job, lifetimes: Lifetime[]): Draft | undefined {
  if (job.end === NEVER || job.site.scope === undefined) return undefined;
  const { replay, words } = evidence;
  // What is stored may have been fetched during the event, and put only after it.
  const [download] = job.what === "store" ? downloadsBehind(evidence, evidence.event(job.end).other) : [];
  const asked = Math.min(job.start, (evidence.info(download ?? 0).calledAt ?? Infinity) - 1);
  const openings = evidence.facts("cache-opened");
  const opened = job.what === "store" ? openings[countBefore(openings, asked + 1) - 1] : undefined;
  const began = opened?.time === evidence.event(asked).time ? opened.value - 1 : asked;
  const owners = lifetimes.filter(({ start, end }) => start <= began && began < end);
  // Nothing stops a worker that still sends its response, but a cache is written to after that.
  const endOf = ({ end, visitor }: Lifetime): number =>
    Math.max(end, visitor && job.what !== "store" ? replay.state(visitor).endedAt : NEVER);
  if (owners.length === 0 || owners.some((owner) => endOf(owner) > job.end)) return undefined;

  const late = replay.timeAt(job.end + 1) - replay.timeAt(Math.max(...owners.map(endOf)) + 1);
  const beginning = download && evidence.created(download) > owners[0].end ? evidence.created(download) : NEVER;
  const context = evidence.info(owners[0].visitor).api === "clientRequest" ? "ctx" : "event";
  return {
    kind: "unawaited-work",
    severity: "warning",
    title: msg`${job.call} outlives its event`,
    says: [
      msg`${job.call} finishes ${late >= 1 && `${formatTime(late)} `}after the event that began it is over`,
      "By then the worker may have been stopped, and the work is lost",
    ],
    fix: msg`Pass the promise of the whole job${words.on(beginning)} to ${code(`${context}.waitUntil()`)}`,
    repairs: [job.site, ...(download ? [evidence.site(evidence.created(download))] : [])].map((at) => ({
      edit: "wait-until",
      at,
    })),
    link: LINKS.waitUntil,
    effect: { position: job.end + 1, site: job.site },
    cause: evidence.cause(beginning),
    nodes: [job.node],
    root: job.start,
  };
}

function outlivesCaller(evidence: Evidence, job: Job): Draft | undefined {
  const { resultUnused, resultUse } = job.site;
  if (!resultUnused || resultUse === "voided" || job.end === NEVER) return undefined;
  const early = job.what === "store" ? missDuring(evidence, job) : printDuring(evidence, job);
  if (early === NEVER && resultUse !== "relied-on") return undefined;
  const wait = evidence.replay.timeAt(job.end + 1) - evidence.replay.timeAt((early === NEVER ? job.start : early) + 1);
  const next =
    job.what === "store"
      ? msg`${code("match()")}${evidence.words.on(early)} looks for the entry`
      : msg`the code${evidence.words.on(early)}${early === NEVER && " after it"} runs`;
  const made = { position: job.start + 1, site: job.site };
  return {
    kind: "unawaited-work",
    severity: "warning",
    title: msg`${job.call} is not awaited`,
    says: [
      msg`Nothing awaits ${job.call}${evidence.words.on(job.site)}`,
      msg`So ${next} before it has finished${wait >= 1 && `, ${formatTime(wait)} too soon`}`,
    ],
    fix: msg`Await it before you go on`,
    repairs: [{ edit: "await", at: job.site }],
    link: job.what === "store" ? LINKS.cachePut : job.what === "pipe" ? LINKS.pipeTo : LINKS.writerClose,
    effect: early === NEVER ? made : evidence.moment(early),
    cause: early === NEVER ? undefined : made,
    nodes: [job.node],
    root: job.start,
  };
}

/** A lookup, in the cache that is being written to, of the entry that is not there yet. */
function missDuring(evidence: Evidence, { node, start, end }: Job): number {
  const { trace, replay } = evidence;
  const url = detailAt(trace, evidence.event(end).detail, "entry")?.url ?? "";
  const misses = (index: number): boolean =>
    trace.events.type[index] === EventType.Lookup &&
    trace.events.value[index] === 0 &&
    url.endsWith(detailAt(trace, trace.events.detail[index], "text")?.text ?? url + url);
  const isOwn = (index: number): boolean => [undefined, evidence.site(end).scope].includes(evidence.site(index).scope);
  return replay.history(node).find((index) => index > start && index < end && misses(index) && isOwn(index)) ?? NEVER;
}

/** What the program prints straight after the call, where it has reason to think that the job is done. */
function printDuring(evidence: Evidence, { what, site, node, start, end }: Job): number {
  const { time } = evidence.trace.events;
  const prints = evidence.all(EventType.Log);
  const next = countBefore(prints, start);
  const print = prints.slice(next, next + MOST_PRINTS).find(({ value }) => value === Printer.Program);
  if (!print || print.index > end || print.time > time[start]) return NEVER;
  if (site.resultUse === "relied-on") return print.index;
  const awaited = evidence.last(node, [EventType.Await]);
  const isWatched =
    what === "pipe"
      ? evidence.info(node).options?.includes("signal")
      : awaited > start && evidence.event(awaited).value === Awaited.Closed;
  if (isWatched || time[end] === print.time) return NEVER;
  const hasReturned = site.resultUse === "outlives" && evidence.site(print.index).scope !== site.scope;
  const lastWrite = evidence.last(node, [EventType.Enqueue], start);
  const awaitsWrites = what === "close" && lastWrite !== NEVER && !evidence.site(lastWrite).resultUnused;
  return hasReturned || awaitsWrites ? print.index : NEVER;
}

/** A write() or close() that starts its work and returns at once, so that the sink is closed while the work goes on. */
export function* findHastySinks(evidence: Evidence): Generator<Draft> {
  const { replay, trace, words } = evidence;
  for (const { index, node: sink } of evidence.facts("promise-dropped")) {
    const writable = evidence.inputOf(sink);
    const { status, endedAt } = replay.state(writable);
    const { time } = trace.events;
    const isLateFetch = (node: NodeId): boolean => {
      const { calledAt = NEVER } = evidence.info(node);
      return (
        evidence.created(node) > endedAt &&
        calledAt <= endedAt &&
        evidence.last(sink, [EventType.Call], calledAt) > evidence.last(sink, [EventType.Return], calledAt)
      );
    };
    const tick = evidence.facts("late-tick").findLast(({ node, time: at }) => node === sink && at > time[endedAt]);
    if (status !== "closed" || (!tick && !evidence.nodesOfKind("response").some(isLateFetch))) continue;
    const callback = evidence.event(evidence.last(sink, [EventType.Call], index)).value;
    yield {
      kind: "unawaited-work",
      severity: "warning",
      title: msg`${words.callback(sink, callback)} does not wait for its work`,
      says: [
        msg`${words.callback(sink, callback)} drops the promise of this call`,
        `So the stream ${callback === Callback.Write ? "has no backpressure, and it " : ""}closes while that work still goes on`,
      ],
      fix: msg`Await the promise there, or return it`,
      repairs: [{ edit: "await", at: evidence.site(index) }],
      link: LINKS.write,
      effect: evidence.moment(index),
      nodes: [sink],
      root: index,
    };
  }
}
