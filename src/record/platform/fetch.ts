import { BodyReader } from "../../engine/fetch/body-reader";
import type { RequestMessage } from "../../engine/fetch/build-request";
import type { Body } from "../../engine/fetch/body-owner";
import { responses, type Response as EngineResponse } from "../../engine/fetch/response";
import { shortUrl } from "../../engine/fetch/url";
import { host } from "../../engine/host";
import { createNode, type Origin } from "../../engine/recording/origin";
import { concatBytes, type Bytes } from "../../engine/webidl/buffers";
import { apiWords } from "../../trace/apis";
import { FinishKind } from "../../trace/events";
import { isNode } from "../node-module";
import { adoptResponse, nativeBody, nativeOptions } from "./messages";
import { native } from "./natives";

/** Hands a request to the platform's fetch(), whose errors come back as they are. */
export async function fetchOnPlatform(request: RequestMessage, origin: Origin): Promise<EngineResponse> {
  const { fields, headers, body } = request;
  const { recorder } = host();
  const { fetch } = native;
  const options: RequestInit & { duplex?: "half" } = nativeOptions(fields, headers);
  recorder.remark(`${apiWords(origin.api)} sends ${fields.method} ${shortUrl(fields.url)}.`, origin.site);
  try {
    if (body?.length === null) Object.assign(options, { body: nativeBody(body, origin, "network"), duplex: "half" });
    else if (body) options.body = await wholeBody(body, origin);
    const response = await fetch(fields.url, options);
    // A test's mock of fetch() answers with whatever the global Response is.
    const ours = responses.find(response);
    if (ours) return responses.wrap(ours);
    if (response.redirected) recorder.remark(`The server redirects to ${shortUrl(response.url)}.`, origin.site);
    return adoptResponse(response, origin, "network");
  } catch (error) {
    recorder.errorId(error, origin.site);
    recorder.remark(`The request for ${shortUrl(fields.url)} gets no answer.`, origin.site);
    throw error;
  }
}

/** A body that was not given as a stream goes in one piece, so that it has a length and can follow a redirect. */
async function wholeBody({ stream }: Body, origin: Origin): Promise<BodyInit> {
  const network = createNode("sink", "network", origin);
  const reader = new BodyReader(stream, origin).forwardTo(network);
  const pieces = await new Promise<Bytes[]>((resolve, reject) => reader.readAll(resolve, reject));
  network.finish(FinishKind.Done);
  // Node detaches bytes as it sends them, and then cannot send them again.
  return isNode ? new Blob(pieces) : concatBytes(pieces);
}
