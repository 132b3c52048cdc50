import { apiWords } from "../../trace/apis";
import { FinishKind } from "../../trace/events";
import type { SiteId } from "../../trace/types";
import { host } from "../host";
import { describeFailure } from "../recording/describe-value";
import type { Origin } from "../recording/origin";
import { bodyInPlaceOfNull } from "../rules/empty-not-null";
import { streamOfSource } from "../streams/byte-source";
import type { RequestFields } from "./build-request";
import { emptyNetworkStream, hasNoBody } from "./empty-body";
import { GuardedHeaders } from "./guarded-headers";
import { isForbiddenResponseHeader } from "./header-guards";
import type { WireBody, WireResponse } from "./network";
import { bodylessResponse, type ResponseMessage } from "./response";
import { withoutFragment } from "./url";

interface FinalRequest extends Pick<RequestFields, "mode" | "method" | "url"> {
  redirected: boolean;
  /** It went to another origin, at the end or on the way. */
  tainted: boolean;
}

export interface Received {
  message: ResponseMessage;
  /** Errors the body, as an abort does. */
  fail?: (reason: unknown, site: SiteId) => void;
}

/**
 * Network error: https://fetch.spec.whatwg.org/#concept-network-error
 * This is the TypeError that stands for one.
 */
export function networkError({ api, site }: Origin, cause: unknown): TypeError {
  const { recorder } = host();
  const { message } = describeFailure(cause, recorder.observer);
  const error = new TypeError(`${apiWords(api)} failed: ${message}`, { cause });
  recorder.errorId(error, site);
  return error;
}

/**
 * Filtered response: https://fetch.spec.whatwg.org/#concept-filtered-response
 * Turns what the network answered into what the program may see. `onEnd` is called when nothing is left to abort.
 */
export function receiveResponse(
  wire: WireResponse,
  request: FinalRequest,
  origin: Origin,
  onEnd: () => void,
): Received {
  const { status, statusText } = wire;
  const opaque = request.tainted && request.mode === "no-cors";
  const type = request.tainted ? "cors" : "basic";
  const fields = {
    type,
    url: withoutFragment(request.url),
    redirected: request.redirected,
    status,
    statusText,
  } as const;
  const headers = new GuardedHeaders(
    "immutable",
    wire.headers.filter(([name]) => !isForbiddenResponseHeader(name)),
  );

  if (opaque || hasNoBody(request.method, status)) {
    wire.body?.cancel(undefined);
    onEnd();
    if (opaque) return { message: bodylessResponse({ type: "opaque", status: 0 }) };
    return { message: { fields, headers, body: bodyInPlaceOfNull(origin) } };
  }

  if (!wire.body || wire.body.ended) {
    onEnd();
    return { message: { fields, headers, body: { stream: emptyNetworkStream(origin), length: null } } };
  }

  const source = watchEnd(wire.body, origin, onEnd);
  const labels = { stream: "body", source: "network" };
  const stream = streamOfSource(source, labels, origin, { expectedChunks: wire.expectedChunks });
  const fail = (reason: unknown, site: SiteId): void => {
    if (stream.state !== "readable") return;
    stream.producer.site = site;
    stream.producer.finish(FinishKind.Cancelled, reason);
    stream.error(reason);
    source.cancel(reason);
  };
  return { message: { fields, headers, body: { stream, length: null } }, fail };
}

function watchEnd(body: WireBody, origin: Origin, onEnd: () => void): WireBody {
  return {
    async read() {
      try {
        const bytes = await body.read();
        if (!bytes || body.ended) onEnd();
        return bytes;
      } catch (error) {
        onEnd();
        throw networkError(origin, error);
      }
    },
    get ended() {
      return body.ended;
    },
    cancel(reason) {
      onEnd();
      body.cancel(reason);
    },
  };
}
