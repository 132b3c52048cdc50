// A stream streams: no stage holds everything until the end, in front of a reader that wants each chunk as it comes.
import { code, msg, type Message } from "../../../model/message";
import { BODY_CONSUMERS, isOneOf } from "../../../trace/apis";
import { chunkAt } from "../../../trace/chunks";
import { EventType } from "../../../trace/events";
import { formatTime } from "../../../trace/format";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import { closingOf } from "../endings";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { NEARBY_NODES } from "../relays";
import { AT_ONCE, consumersOf, downstreamOf, firstOf, headerOf, httpOf, isLive, PUTS, takesEachChunk } from "../routes";

// Times are in milliseconds.
const NOTICEABLE = 100;
const WORTH_A_NOTE = 500;
/** Small chunks that come this far apart are events, each of use by itself, and not the pieces of one file. */
const TRICKLE = { gap: 50, bytes: 4000 };

const COMPARED = 40;
const COMPARED_IF_JOINED = 3;

/** A source that has given all of its chunks, over some time. */
interface Feed {
  source: NodeId;
  chunks: number;
  size: number;
  /** The index of the event that put its last chunk. */
  last: number;
  firstTime: number;
  endTime: number;
}

/** A stage that gave out nothing until its feed had ended. */
interface Holder {
  node: NodeId;
  /** The stream that was kept waiting. */
  output: NodeId;
  /** The event at which that stream got going. */
  release: number;
  /** What to call it, and the event to blame, if those are not its node's. */
  name?: Message;
  cause?: number;
  fix?: Message;
}

export function* findBufferedStreams(evidence: Evidence): Generator<Draft> {
  const { words, replay } = evidence;
  const writers = evidence.nodesOfKind("page").length > 0 ? evidence.nodesOfKind("writer") : [];
  for (const source of [...evidence.nodesOfKind("source"), ...writers]) {
    const feed = feedOf(evidence, source);
    if (!feed) continue;
    const route = downstreamOf(evidence, source);
    const isSource = evidence.info(source).kind === "source";
    const holder =
      (isSource && (holdingStage(evidence, feed, route) ?? holdingConsumer(evidence, feed, route))) ||
      holdingHandler(evidence, feed, route);
    const reader = holder && consumersOf(evidence, holder.output).find((node) => takesEachChunk(evidence, node));
    if (!holder || !reader) continue;

    const delay = replay.timeAt(holder.release + 1) - feed.firstTime;
    const isLiveAt = (node: NodeId): boolean => isLive(httpOf(evidence, node));
    const isPassedOnLive = downstreamOf(evidence, holder.output).some(isLiveAt);
    // Events that are compressed for a file or an upload are an archive, for which nobody waits.
    if (evidence.info(holder.node).codec && !isPassedOnLive && evidence.info(reader).kind !== "page") continue;
    const saysLive = isPassedOnLive || route.some(isLiveAt);
    const trickles =
      delay / (feed.chunks - 1) >= TRICKLE.gap && feed.size / feed.chunks < TRICKLE.bytes && delay >= 2 * NOTICEABLE;
    const warns =
      saysLive || (trickles && !evidence.info(holder.node).codec && evidence.info(holder.node).api !== "cache.put");
    if (!warns && delay < WORTH_A_NOTE) continue;
    const name = holder.name ?? words.name(holder.node);
    yield {
      kind: "buffered-stream",
      severity: warns ? "warning" : "note",
      title: msg`${name} holds the stream back by ${formatTime(delay)}`,
      says: [
        msg`${name} waits for all ${feed.chunks} chunks of ${words.name(evidence.outputOf(source))}`,
        msg`So ${words.name(reader)} gets its first chunk ${formatTime(delay)} later than it could`,
      ],
      fix: holder.fix,
      link: LINKS.backpressure,
      effect: evidence.moment(holder.release),
      cause: evidence.cause(holder.cause ?? evidence.created(holder.node)),
      nodes: [holder.node, holder.output],
      root: evidence.created(holder.node),
    };
  }
}

function feedOf(evidence: Evidence, source: NodeId): Feed | undefined {
  const { time } = evidence.trace.events;
  const [first, last] = [firstOf(evidence, source, PUTS), evidence.last(source, PUTS)];
  if (first === NEVER || time[last] - time[first] < NOTICEABLE) return undefined;
  const stream = evidence.outputOf(source);
  const closed = closingOf(evidence, stream);
  if (closed === NEVER) return undefined;
  const [{ received }, size] = [evidence.replay.state(stream), sizeOf(evidence, stream)];
  return { source, chunks: received, size, last, firstTime: time[first], endTime: time[closed] };
}

function sizeOf(evidence: Evidence, stream: NodeId): number {
  const { receivedBytes, receivedCharacters } = evidence.replay.state(stream);
  return receivedBytes + receivedCharacters;
}

/** Whether an event came as soon as a feed had ended, and so was waiting for that. */
function follows(evidence: Evidence, feed: Feed, event: number): boolean {
  return event > feed.last && evidence.trace.events.time[event] <= feed.endTime + AT_ONCE;
}

/** A total or a checksum has to wait for the end, and is far smaller than what it was made from. */
function passesOn(evidence: Evidence, feed: Feed, output: NodeId): boolean {
  return feed.size > 0
    ? sizeOf(evidence, output) >= feed.size / 2
    : evidence.replay.state(output).received >= feed.chunks;
}

/** Whether what a transform first gives out begins as its input did. One that sorts has to wait, and this is not so. */
function keepsOrder(evidence: Evidence, transform: NodeId, release: number): boolean {
  const textAt = (event: number): string =>
    String.fromCharCode(
      ...chunkAt(evidence.trace, evidence.event(event).chunk).preview.subarray(0, COMPARED),
    ).toLowerCase();
  const [given, made] = [textAt(firstOf(evidence, transform, [EventType.Process])), textAt(release)];
  const length = Math.min(
    given.length,
    made.length,
    evidence.replay.state(transform).sent > 1 ? COMPARED : COMPARED_IF_JOINED,
  );
  return given.slice(0, length) === made.slice(0, length);
}

/** A transform that takes the chunks as they come, and gives them out at the end. */
function holdingStage(evidence: Evidence, feed: Feed, route: NodeId[]): Holder | undefined {
  for (const node of route.filter((stage) => evidence.info(stage).kind === "transform")) {
    const output = evidence.outputOf(node);
    const isPacker = evidence.info(node).codec === "CompressionStream";
    // A compressor may give out its header at once.
    const early = evidence.replay.state(output, feed.last).receivedBytes;
    const release = isPacker && early <= 10 ? evidence.last(output, PUTS) : firstOf(evidence, output, PUTS);
    if (release < feed.last || evidence.replay.state(node, feed.last).received === 0) continue;
    if (isPacker)
      return { node, output, release, fix: msg`It cannot be made to flush, so leave a stream of events uncompressed` };
    if (evidence.info(node).userDriven && passesOn(evidence, feed, output) && keepsOrder(evidence, node, release))
      return {
        node,
        output,
        release,
        fix: msg`Enqueue each piece in ${code("transform()")} as soon as it is complete`,
      };
  }
  return undefined;
}

/** A reader that is awaited to its end before the same data goes on, in a new body or in the other branch of a clone. */
function holdingConsumer(evidence: Evidence, feed: Feed, route: NodeId[]): Holder | undefined {
  const { replay, trace } = evidence;
  const node = route.find(
    (reader) => evidence.info(reader).kind === "reader" && replay.state(reader, feed.last).received > 0,
  );
  if (!node) return undefined;
  const { api } = evidence.info(node);
  const isWhole = isOneOf(api, BODY_CONSUMERS) || api === "cache.put";

  for (const output of isWhole
    ? route.filter((branch) => evidence.info(evidence.producerOf(branch)).kind === "tee")
    : []) {
    const release = firstOf(evidence, output, [EventType.Deliver]);
    const fix = msg`Do not await it before you hand the response on. In a worker, pass its promise to ${code("waitUntil()")}`;
    if (release !== NEVER && follows(evidence, feed, release)) return { node, output, release, fix };
  }
  for (
    let output = Math.max(1, node - NEARBY_NODES);
    output < Math.min(trace.nodes.length, node + NEARBY_NODES);
    output++
  ) {
    const release = evidence.info(output).kind === "readable" ? firstOf(evidence, output, PUTS) : NEVER;
    if (
      release === NEVER ||
      !follows(evidence, feed, release) ||
      (route.includes(output) && !["source", "writer"].includes(evidence.info(evidence.producerOf(output)).kind)) ||
      evidence.info(evidence.producerOf(output)).kind === "tee"
    )
      continue;
    const isPassedOn =
      replay.graph.bodyOwnersOf(output).length > 0 || evidence.info(evidence.producerOf(output)).userDriven;
    const isCopy =
      isPassedOn &&
      !evidence.isDownload(evidence.producerOf(output)) &&
      passesOn(evidence, feed, output) &&
      sizeOf(evidence, output) <= 4 * feed.size;
    if (isCopy && !headerOf(httpOf(evidence, output), "content-type")?.startsWith("application/json"))
      return {
        node,
        output,
        release,
        fix: msg`Pass the stream itself on, as in ${code("new Response(response.body)")}. To change it on the way, use ${code("pipeThrough()")}`,
      };
  }
  return undefined;
}

/** A handler that fills a stream to its end, and only then answers with it. */
function holdingHandler(evidence: Evidence, feed: Feed, route: NodeId[]): Holder | undefined {
  const sender = route.find((node) => ["serverResponse", "respondWith"].includes(evidence.info(node).api));
  if (!sender || !follows(evidence, feed, evidence.created(sender))) return undefined;
  const output = evidence.inputOf(sender);
  const filler = route.findLast((node) => evidence.info(node).api === "pipeTo") ?? feed.source;
  return {
    node: filler,
    output,
    release: evidence.created(evidence.bodyOwnerOf(output) || sender),
    name: msg`the handler`,
    cause: filler === feed.source ? feed.last : undefined,
    fix: msg`Return the response first, and fill its stream in the background, with no ${code("await")} before the ${code("return")}`,
  };
}
