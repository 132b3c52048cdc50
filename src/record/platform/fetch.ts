import { BodyReader } from "../../engine/fetch/body-reader";
import type { RequestMessage } from "../../engine/fetch/build-request";
import type { Body } from "../../engine/fetch/body-owner";
import type { ExtractedBody } from "../../engine/fetch/extract-body";
import { getHeader } from "../../engine/fetch/header-list";
import { responses, type Response as EngineResponse } from "../../engine/fetch/response";
import { shortUrl } from "../../engine/fetch/url";
import { host } from "../../engine/host";
import { createNode, type Origin } from "../../engine/recording/origin";
import { streamOfSource, type ByteSource } from "../../engine/streams/byte-source";
import type { Readable } from "../../engine/streams/readable";
import { concatBytes, type Bytes } from "../../engine/webidl/buffers";
import { markHandled } from "../../engine/webidl/promises";
import { apiWords } from "../../trace/apis";
import { FinishKind } from "../../trace/events";
import { adoptReadable } from "./adopt-streams";
import { adoptResponse, nativeBody, nativeOptions } from "./messages";
import { native } from "./natives";

const NETWORK = { stream: "body", source: "network" };

/** Gives the same bytes in other chunks, as a stress scenario does. */
export type Recut = (source: ByteSource) => ByteSource;

/** Hands a request to the platform's fetch(), whose errors come back as they are. */
export async function fetchOnPlatform(request: RequestMessage, origin: Origin, recut?: Recut): Promise<EngineResponse> {
  const { fields, headers, body } = request;
  const { recorder } = host();
  const { fetch } = native;
  const options: RequestInit & { duplex?: "half" } = nativeOptions(fields, headers);
  recorder.remark(`${apiWords(origin.api)} sends ${fields.method} ${shortUrl(fields.url)}.`, origin.site);
  try {
    if (body?.length === null) Object.assign(options, { body: nativeBody(body, origin, "network"), duplex: "half" });
    else if (body) {
      const given = sourceOptions(body, request);
      Object.assign(options, { body: await wholeBody(body, origin) }, given);
    }
    const response = await fetch(fields.url, options);
    // A test's mock of fetch() answers with whatever the global Response is.
    const ours = responses.find(response);
    if (ours) return responses.wrap(ours);
    if (response.redirected) recorder.remark(`The server redirects to ${shortUrl(response.url)}.`, origin.site);
    return adoptResponse(response, origin, (theirs) =>
      recut
        ? recutBody(theirs, recut, fields.signal, origin)
        : adoptReadable(theirs, origin, NETWORK, fields.signal).stream,
    );
  } catch (error) {
    if (fields.signal?.aborted) recorder.siteOfAbort(fields.signal);
    else recorder.fetchFailed(error, origin.site);
    recorder.remark(`The request for ${shortUrl(fields.url)} gets no answer.`, origin.site);
    throw error;
  }
}

function recutBody(
  theirs: ReadableStream<Bytes>,
  recut: Recut,
  signal: AbortSignal | null | undefined,
  origin: Origin,
): Readable {
  const reader = theirs.getReader();
  const pieces = recut({
    read: async () => (await reader.read()).value ?? null,
    cancel: (reason) => markHandled(reader.cancel(reason)),
  });
  // An abort ends the body at once, even if pieces of a chunk are left.
  const read = (): Promise<Bytes | null> => (signal?.aborted ? Promise.reject(signal.reason) : pieces.read());
  return streamOfSource({ read, cancel: (reason) => pieces.cancel(reason) }, NETWORK, origin);
}

/** A body that was not given as a stream goes in one piece, so that it has a length and can follow a redirect. */
async function wholeBody({ stream }: Body, origin: Origin): Promise<BodyInit> {
  const network = createNode("sink", "network", origin);
  const reader = new BodyReader(stream, origin).forwardTo(network);
  const pieces = await new Promise<Bytes[]>((resolve, reject) => reader.readAll(resolve, reject));
  network.finish(FinishKind.Done);
  return concatBytes(pieces);
}

/** A mock such as undici's MockAgent matches on the kind of body that it is given, so that is the program's own. */
function sourceOptions({ source, type, stream }: ExtractedBody, { headers }: RequestMessage): RequestInit {
  if (!(source instanceof FormData)) return source === undefined ? {} : { body: source };
  // The platform will choose another boundary, which is safe only if the program has not seen or set this one.
  if (stream.reporter.info.api !== "fetch" || getHeader(headers.list, "content-type") !== type) return {};
  const form = new FormData();
  for (const [name, value] of source) form.append(name, value);
  return { body: form, headers: headers.list.filter(([name]) => name.toLowerCase() !== "content-type") };
}
