import { AsyncLocalStorage } from "node:async_hooks";
import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage, ServerResponse } from "node:http";
import { wrapMethod } from "../../engine/recording/watchers";
import type { Callable } from "../../engine/webidl/convert";
import { once } from "../../engine/webidl/promises";
import type { ServedRequest } from "../../record/live/batch";
import type { LiveRecording } from "../../record/live/start";
import { nodeModule } from "../../record/node-module";

/** A timer that one request starts may go on for days. After this many milliseconds, its streams are their own. */
const AFTERMATH = 5000;
const LONGEST_URL = 500;

/** Tells the recording which request to a `node:http` server each stream is made for, and how its response goes. */
export function followServedRequests({ observer, sender }: LiveRecording): void {
  const context = new AsyncLocalStorage<ServedRequest>();
  const requests = new WeakMap<object, ServedRequest>();
  /** Those that have a pipeline. No other is worth telling of. */
  const recorded = new WeakSet<ServedRequest>();
  let lastId = 0;

  function update(request: ServedRequest, response: ServerResponse): void {
    request.lastTime = observer.now();
    if (response.headersSent) request.status = response.statusCode;
    if (recorded.has(request)) sender.requestChanged(request);
  }

  const counting = (write: Callable): Callable =>
    function (this: ServerResponse, ...args) {
      const result = write.apply(this, args);
      const [chunk] = args;
      const request = requests.get(this);
      if (!request) return result;
      update(request, this);
      if (typeof chunk !== "string" && !ArrayBuffer.isView(chunk)) return result;
      request.firstChunkTime ??= request.lastTime;
      request.bytes += Buffer.byteLength(chunk as string);
      request.chunks++;
      return result;
    };

  // Most programs have no server, and need not load its module.
  const watchResponses = once(() => {
    const { prototype } = nodeModule("node:http").ServerResponse;
    const replace = (target: object, key: string, value: unknown): void => void Reflect.set(target, key, value);
    for (const name of ["write", "end"]) wrapMethod(prototype, name, counting, replace);
    return true;
  });

  subscribe("http.server.request.start", (message) => {
    const { request: incoming, response } = message as { request: IncomingMessage; response: ServerResponse };
    const { method = "GET", url = "" } = incoming;
    const time = observer.now();
    const times = { startTime: time, lastTime: time };
    const request: ServedRequest = {
      id: ++lastId,
      method,
      url: url.slice(0, LONGEST_URL),
      state: "open",
      chunks: 0,
      bytes: 0,
      ...times,
    };
    watchResponses();
    requests.set(response, request);
    context.enterWith(request);
    response.on("close", () => {
      request.state = response.writableEnded ? "finished" : "cancelled";
      update(request, response);
    });
  });

  observer.currentWork = () => context.getStore();
  sender.log.currentRequest = () => {
    const request = context.getStore();
    if (!request || (request.state !== "open" && observer.now() - request.lastTime > AFTERMATH)) return 0;
    recorded.add(request);
    sender.requestChanged(request);
    return request.id;
  };
}
