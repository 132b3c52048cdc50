import { afterEach, expect, test, vi } from "vitest";
import { deltaSince, START_OF_LOG } from "../trace/delta";
import { EventType } from "../trace/events";
import { TraceLog } from "../trace/log";
import { consoleLines } from "../trace/read";
import { supervise } from "./supervisor";

afterEach(() => void vi.useRealTimers());

function greeting() {
  const log = new TraceLog();
  log.addEvent(EventType.Log, 0, 0, 0, 0, log.addDetail({ type: "console", level: "log", text: "hello" }), 0, 0);
  return deltaSince(log, START_OF_LOG);
}

/** A run whose worker is the test. */
function start(options) {
  const worker = { kill: vi.fn() };
  const trace = supervise({ source: "one line" }, (_, listener) => Object.assign(worker, listener), options);
  return { worker, trace };
}

const printed = (trace) => consoleLines(trace).map(({ text }) => text);

test("a worker that falls silent is killed within 15 s, and its trace is kept", async () => {
  vi.useFakeTimers();
  const { worker, trace } = start();
  worker.onMessage({ delta: greeting() });
  vi.advanceTimersByTime(13_000);
  expect(worker.kill).toHaveBeenCalledExactlyOnceWith(false);
  expect([(await trace).end.kind, printed(await trace)]).toEqual(["limit", ["hello"]]);
});

test("a run tells of its progress, and can be stopped", async () => {
  const [stop, onProgress] = [new AbortController(), vi.fn()];
  const { worker, trace } = start({ signal: stop.signal, onProgress });
  worker.onMessage({ delta: greeting() });
  stop.abort();
  worker.onMessage({ delta: greeting() });
  expect(onProgress).toHaveBeenCalledExactlyOnceWith({ events: 1, time: 0 });
  expect([(await trace).end.kind, printed(await trace)]).toEqual(["limit", ["hello"]]);
});

const altered = (change) => {
  const delta = greeting();
  change(delta);
  return { delta, end: { kind: "finished" } };
};

test.each([
  ["nothing", null],
  ["text", "finished"],
  ["an unknown end", { delta: greeting(), end: { kind: "won" } }],
  ["an end at no site", { delta: greeting(), end: { kind: "error", site: 9 } }],
  ["plain arrays as columns", altered((delta) => (delta.events.type = [1]))],
  ["a fraction as a node", altered((delta) => (delta.events.node = Float64Array.of(0.5)))],
  ["a missing node", altered((delta) => (delta.events.node[0] = 9))],
  ["an object as a line", altered((delta) => (delta.details[1].text = {}))],
  ["a picture from the network", altered((delta) => (delta.details[1].image = "https://app.example/a.png"))],
])("a report with %s ends the run as an error", async (_, report) => {
  const { worker, trace } = start();
  worker.onMessage(report);
  expect((await trace).end).toMatchObject({ kind: "error", message: expect.stringMatching(/damaged trace/) });
  expect(worker.kill).toHaveBeenCalledOnce();
});
