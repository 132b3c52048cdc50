import { ChunkKind } from "../../trace/chunks";
import type { Detail } from "../../trace/details";
import { EventType } from "../../trace/events";
import type { PipelineSummary } from "../../trace/live-feed";
import { apiWords } from "../../trace/apis";
import { EventField } from "../live/batch";
import { Open, type Pipeline } from "./pipeline";

const { Read, Enqueue, Pass, Deliver, Copy, Process, Processed, Forward, Call, Return, Await, Log } = EventType;
/** How often these come depends on the data, so they are no part of a pipeline's shape. */
const FOR_EACH_CHUNK = new Uint8Array(256);
for (const type of [Read, Enqueue, Pass, Deliver, Copy, Process, Processed, Forward, Call, Return, Await, Log]) {
  FOR_EACH_CHUNK[type] = 1;
}

/** Brings a pipeline's totals and state up to date with the event that begins at a cell of `events`. */
export function summarise(
  pipeline: Pipeline,
  events: Float64Array,
  start: number,
  detail: Detail | undefined,
  chunkKind: number,
  chunkSize: number,
): void {
  const type = events[start + EventField.Type];
  const node = events[start + EventField.Node];
  const time = events[start + EventField.Time];
  if (time < pipeline.startTime) pipeline.startTime = time;
  if (time > pipeline.lastTime) pipeline.lastTime = time;
  if (!FOR_EACH_CHUNK[type]) pipeline.shape = (pipeline.shape + scramble(type, events[start + EventField.Site])) | 0;

  switch (type) {
    case EventType.Enqueue:
    case EventType.Pass:
      if (events[start + EventField.Other] === pipeline.download?.source) pipeline.download.bytes += chunkSize;
      return;
    case EventType.Deliver: {
      const taker = events[start + EventField.Other];
      if (taker > pipeline.arrivals.taker)
        pipeline.arrivals = { taker, firstTime: time, chunks: 0, bytes: 0, characters: 0 };
      if (taker !== pipeline.arrivals.taker) return;
      pipeline.arrivals.chunks++;
      pipeline.arrivals[chunkKind === ChunkKind.Text ? "characters" : "bytes"] += chunkSize;
      return;
    }
    case EventType.Create: {
      const { kind, hiddenCopy, api, owner } = pipeline.nodes.get(node) ?? {};
      if (kind === "source" && api === "fetch" && owner) pipeline.download = { source: node, bytes: 0 };
      if ((kind === "readable" || kind === "writable") && !hiddenCopy)
        pipeline.openStreams.set(node, kind === "writable" ? Open.Writable : 0);
      return;
    }
    case EventType.Name:
      if (detail?.type === "text") pipeline.variable ??= detail.text;
      return;
    case EventType.Describe:
      if (detail?.type !== "http") return;
      pipeline.http.method ??= detail.method;
      pipeline.http.url ||= detail.url || undefined;
      pipeline.http.status ??= detail.status;
      return;
    case EventType.CloseRequest:
      return mark(pipeline, node, Open.Closing, true);
    case EventType.Lock:
    case EventType.Unlock:
      return mark(pipeline, node, Open.Locked, type === EventType.Lock);
    case EventType.Close:
      return void pipeline.openStreams.delete(node);
    case EventType.Cancel:
      pipeline.wasCancelled = true;
      return void pipeline.openStreams.delete(node);
    case EventType.Error:
      // A cancel travels back through a transform as an error.
      pipeline.hasFailed ||= !pipeline.wasCancelled;
      pipeline.isAlarmed ||= !pipeline.wasCancelled;
      return void pipeline.openStreams.delete(node);
    case EventType.Refuse:
    case EventType.Hazard:
    case EventType.Throw:
    case EventType.Discard:
      pipeline.isAlarmed = true;
  }
}

function mark({ openStreams }: Pipeline, stream: number, bit: number, isSet: boolean): void {
  const bits = openStreams.get(stream);
  if (bits !== undefined) openStreams.set(stream, isSet ? bits | bit : bits & ~bit);
}

function scramble(type: number, site: number): number {
  const mixed = Math.imul(site * 64 + type, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

export function summaryOf(pipeline: Pipeline): PipelineSummary {
  const { id, request, arrivals, startTime, lastTime, state, findings, truncated } = pipeline;
  const { method, url, status } = request ?? { ...pipeline.http, ...firstFetch(pipeline) };
  const { chunks } = request ?? arrivals;
  const transferred = request ?? pipeline.download;
  const { bytes, characters } = transferred ? { ...transferred, characters: 0 } : arrivals;
  const firstTime = request ? request.firstChunkTime : arrivals.firstTime;
  const [first] = pipeline.nodes.values();
  return {
    ...{ id, method, url, status, state, chunks, bytes, characters, findings },
    name: pipeline.variable ?? (first ? apiWords(first.api) : "the program"),
    startedAt: Math.round(pipeline.recording.startedAt + startTime),
    duration: lastTime - startTime,
    timeToFirstChunk: firstTime === undefined ? undefined : firstTime - startTime,
    events: pipeline.events.count,
    ...(truncated && { truncated }),
  };
}

function firstFetch({ nodes, details }: Pipeline): { method?: string; url: string } | undefined {
  for (const { request } of nodes.values()) {
    const detail = request ? details.get(request) : undefined;
    if (detail?.type === "http") return { method: detail.method, url: detail.url };
  }
  return undefined;
}
