import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { dump } from "../../trace/dump";
import { EventType, Route } from "../../trace/events";
import { TraceLog } from "../../trace/log";
import { Replay } from "../../trace/replay";
import { NEVER } from "../../trace/state";
import { requests } from "../fetch/request";
import { responses } from "../fetch/response";
import { ReadableController } from "../streams/readable-controller";
import { WritableController } from "../streams/writable-controller";
import { playOnEngine } from "../test-support/play-on-engine";
import { randomProgram } from "../test-support/random-programs";

const RUNS = { seed: 20261221, numRuns: Number(process.env.RUNS ?? 400) };
const nextTask = () => new Promise((resolve) => setImmediate(resolve));

afterEach(() => vi.restoreAllMocks());

function engineState(stream) {
  const { queue } = stream.controller;
  return {
    status: stream.state,
    locked: stream.locked,
    disturbed: stream.disturbed ?? false,
    queue: queue.toArray().map(({ chunk }) => chunk),
    queueSize: queue.totalSize,
  };
}

function replayedState(replay, node, position) {
  const state = replay.state(node, position);
  return {
    status: state.status,
    locked: state.holder !== 0,
    disturbed: state.disturbedAt !== NEVER,
    queue: replay.queue(node, state),
    queueSize: state.queueSize,
  };
}

/** Runs a program, and notes the engine's own state after every event, and what the program sees after every step. */
async function run(program) {
  vi.restoreAllMocks();
  const streams = [];
  const afterEvents = [];
  const afterSteps = [];
  for (const { prototype } of [ReadableController, WritableController]) {
    const { start } = prototype;
    vi.spyOn(prototype, "start").mockImplementation(function (algorithms) {
      streams.push(this.stream);
      return start.call(this, algorithms);
    });
  }
  const { addEvent } = TraceLog.prototype;
  vi.spyOn(TraceLog.prototype, "addEvent").mockImplementation(function (...event) {
    addEvent.apply(this, event);
    afterEvents.push(streams.map((stream) => [stream.reporter.id, engineState(stream)]));
  });

  const log = await playOnEngine(program, nextTask, (field, { eventCount }) => {
    // Only a failed assertion of the engine's is a plain Error.
    expect(Object.values(field.observe()).filter((outcome) => / Error$/.test(outcome))).toEqual([]);
    const readables = streams.filter((stream) => "disturbed" in stream);
    afterSteps.push({
      position: eventCount,
      waiting: readables.map((stream) => [stream.reporter.id, stream.waitingReads]),
      desired: streams.map((stream) => [stream.reporter.id, stream.controller.desiredSize]),
      used: field.pools.body.map((frame) => [frameOf(frame).reporter.id, frame.bodyUsed]),
    });
  });
  return { replay: new Replay(log.toTrace({ kind: "finished" })), afterEvents, afterSteps };
}

const frameOf = (frame) => responses.find(frame) ?? requests.find(frame);
const holds = (check) => () => fc.assert(fc.asyncProperty(randomProgram, check), RUNS);

test(
  "at every position, the replayed state is what the engine's was",
  holds(async (program) => {
    const { replay, afterEvents, afterSteps } = await run(program);
    const replayed = afterEvents.map((states, index) =>
      states.map(([node]) => [node, replayedState(replay, node, index + 1)]),
    );
    expect(replayed).toEqual(afterEvents);
    for (const { position, waiting, desired, used } of afterSteps) {
      const at = (pairs, read) => pairs.map(([node]) => [node, read(node, replay.state(node, position))]);
      expect(at(waiting, (_, state) => state.waitingReads)).toEqual(waiting);
      expect(at(desired, (node, state) => replay.desiredSize(node, state))).toEqual(desired);
      expect(at(used, (node) => replay.bodyUsedAt(node, position) !== NEVER)).toEqual(used);
    }
  }),
);

test(
  "every chunk that enters a stream is queued, delivered or discarded, once",
  holds(async (program) => {
    const { replay } = await run(program);
    const { size } = replay.trace.chunks;
    for (const [stream, { kind }] of replay.trace.nodes.entries()) {
      if (kind !== "readable" && kind !== "writable") continue;
      const entered = [];
      const left = [];
      const copied = new Map();
      for (const { type, node, chunk, value } of Array.from(replay.history(stream), (index) => replay.event(index))) {
        if (node !== stream) continue;
        if (type === EventType.Copy) copied.set(chunk, (copied.get(chunk) ?? 0) + value);
        if (type === EventType.Enqueue || type === EventType.Pass) entered.push(chunk);
        const leaves =
          (type === EventType.Deliver && (value === Route.Queue || value === Route.Direct)) ||
          // These two go into the buffer of a BYOB read, which may want more before it is delivered.
          (type === EventType.Pass && value === Route.ZeroCopy) ||
          (type === EventType.Copy && copied.get(chunk) === size[chunk]) ||
          type === EventType.Processed ||
          type === EventType.Discard;
        if (leaves) left.push(chunk);
      }
      const state = replay.state(stream);
      const ascending = (chunks) => chunks.sort((a, b) => a - b);
      expect(ascending([...left, ...replay.queue(stream, state)])).toEqual(ascending(entered));
    }
  }),
);

test(
  "a program gives the same trace twice",
  holds(async (program) => {
    const [first, second] = [await run(program), await run(program)];
    expect(dump(second.replay)).toEqual(dump(first.replay));
    expect(second.replay.trace.previews).toEqual(first.replay.trace.previews);
  }),
);

test(
  "a scan of a queue alone sees every change that a whole scan sees",
  holds(async (program) => {
    const { replay } = await run(program);
    const changes = (scan, node) => {
      const seen = [[NEVER, "0,0,0,0,0"]];
      replay[scan](node, ({ queueHead, queueTail, queueSize, queueBytes, queueCharacters }, index) => {
        const queue = [queueHead, queueTail, queueSize, queueBytes, queueCharacters].join();
        if (queue !== seen.at(-1)[1]) seen.push([index, queue]);
      });
      return seen;
    };
    for (const node of replay.trace.nodes.keys()) expect(changes("scanQueue", node)).toEqual(changes("scan", node));
  }),
);
