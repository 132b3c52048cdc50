import { host } from "../host";
import { called, type Origin } from "../recording/origin";
import { bodyToConsume } from "../rules/auto-clone";
import { onAbort } from "../webidl/abort";
import { Arguments } from "../webidl/convert";
import { Deferred, rejecting } from "../webidl/promises";
import { buildRequest, type RequestMessage } from "./build-request";
import { Exchange } from "./exchange";
import { convertRequestInfo } from "./request";
import { convertRequestInit } from "./request-init";
import { responses, wrapResponse, type Response } from "./response";

/** fetch(input, init): https://fetch.spec.whatwg.org/#dom-global-fetch */
export function fetch(input: unknown, init: unknown = undefined): Promise<Response> {
  return rejecting(() => {
    const origin = called("fetch");
    const args = new Arguments(origin.api);
    args.require(arguments.length, 1);
    const info = convertRequestInfo(input);
    // The standard puts a proxy between the program's Request and its own. Nothing can see it, so it is left out.
    const request = buildRequest(info, convertRequestInit(init, args), origin, (bodyOwner) =>
      bodyToConsume(bodyOwner, origin),
    );
    const { platform, recorder } = host();
    const { method, url } = request.fields;
    origin.request = recorder.traceLog.addDetail({ type: "http", method, url: String(url), headers: [] });
    return platform ? platform.fetch(request, origin) : fetchOverNetwork(request, origin);
  });
}

function fetchOverNetwork(request: RequestMessage, origin: Origin): Promise<Response> {
  const { signal } = request.fields;
  const result = new Deferred<Response>();
  new Exchange(request, origin, {
    resolve(message) {
      const response = wrapResponse(message, origin);
      if (signal) onAbort(signal, () => failUnread(response, signal, origin));
      result.resolve(response);
    },
    reject: result.reject,
  });
  return result.promise;
}

/**
 * Abort the fetch() call: https://fetch.spec.whatwg.org/#abort-fetch
 * The download may be over, with bytes still unread in the body, or in the branch that clone() made it.
 */
function failUnread(response: Response, signal: AbortSignal, { site }: Origin): void {
  const stream = responses.self(response).body?.stream;
  if (stream?.state !== "readable") return;
  // The error comes from the abort, though the trace has it pass through a tee.
  stream.producer.site = host().recorder.siteOfAbort(signal) || site;
  stream.error(signal.reason);
}
