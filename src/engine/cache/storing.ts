import { BodyReader } from "../fetch/body-reader";
import { buildRequest, type RequestInternals, type RequestMessage } from "../fetch/build-request";
import { Exchange } from "../fetch/exchange";
import type { Body, Message } from "../fetch/body-owner";
import type { ResponseInternals, ResponseMessage } from "../fetch/response";
import { isOkStatus } from "../fetch/status";
import { isHttp, shortUrl } from "../fetch/url";
import type { Origin } from "../recording/origin";
import type { NodeReporter } from "../recording/node-reporter";
import { refuse } from "../recording/refuse";
import { bodyToConsume } from "../rules/auto-clone";
import { isCacheableMethod, sentAndKept } from "../rules/cache-post";
import { Deferred } from "../webidl/promises";
import { afterDisk } from "./disk";
import { varyNames, type Entry, type Store, type Stored } from "./store";

/**
 * put(): https://w3c.github.io/ServiceWorker/#cache-put
 * The standard clones the response and reads the original to its end, which leaves the whole body in the clone.
 * A reader that drains into the cache has the same effect.
 */
export function put(
  store: Store,
  key: RequestInternals | string,
  response: ResponseInternals,
  origin: Origin,
): Promise<void> {
  const bodyOwner = typeof key === "string" ? undefined : key;
  const request = bodyOwner ?? buildRequest(key, {}, origin);
  checkRequest(request, origin, bodyOwner?.reporter);
  checkResponse(response, origin, response.reporter);
  bodyOwner?.requireUsable(origin.api);
  response.requireUsable(origin.api);
  const requestBody = bodyOwner ? bodyToConsume(bodyOwner, origin) : null;
  const responseBody = bodyToConsume(response, origin);
  const entry = readEntry(store, withBody(request, requestBody), withBody(response, responseBody), origin);
  return entry.then((read) => afterDisk(() => store.putAll([read], origin.site)));
}

/**
 * addAll(): https://w3c.github.io/ServiceWorker/#cache-addAll
 * Nothing is stored unless every response is good and has come in full.
 */
export async function addAll(store: Store, keys: (RequestInternals | string)[], origin: Origin): Promise<void> {
  for (const key of keys) if (typeof key !== "string") checkRequest(key, origin, key.reporter);
  const requests = keys.map((key) => buildRequest(key, {}, origin));
  for (const request of requests) checkRequest(request, origin);

  const bodies = requests.map(({ body }) => sentAndKept(body, origin));
  const answers = requests.map(() => new Deferred<ResponseMessage>());
  const exchanges = requests.map(
    (request, index) => new Exchange(withBody(request, bodies[index].sent), origin, answers[index]),
  );
  const reading = answers.map(async (answer, index) => {
    const response = await answer.promise;
    const { status } = response.fields;
    if (!isOkStatus(status)) {
      const refusal = {
        reason: "cache-status",
        operation: origin.api,
        node: store.reporter,
        site: origin.site,
      } as const;
      throw refuse(refusal, `${shortUrl(requests[index].fields.url)} has the status ${status}.`);
    }
    checkResponse(response, origin, store.reporter);
    return readEntry(store, withBody(requests[index], bodies[index].kept), response, origin);
  });
  try {
    const entries = await Promise.all(reading);
    await afterDisk(() => store.putAll(entries, origin.site));
  } catch (error) {
    store.reporter.recorder.errorId(error, origin.site);
    for (const exchange of exchanges) exchange.abort(error);
    throw error;
  }
}

function checkRequest({ fields }: RequestMessage, { api: operation, site }: Origin, node?: NodeReporter): void {
  if (!isHttp(fields.url)) {
    throw refuse({ reason: "cache-scheme", operation, node, site }, "only http: and https: URLs can be stored.");
  }
  if (!isCacheableMethod(fields.method)) {
    throw refuse({ reason: "cache-method", operation, node, site }, `a ${fields.method} request cannot be stored.`);
  }
}

function checkResponse(
  { fields, headers }: ResponseMessage,
  { api: operation, site }: Origin,
  node: NodeReporter,
): void {
  if (fields.status === 206) {
    throw refuse({ reason: "cache-partial", operation, node, site }, "a partial response (206) cannot be stored.");
  }
  if (varyNames(headers.list).includes("*")) {
    throw refuse({ reason: "cache-vary", operation, node, site }, "a response with Vary: * cannot be stored.");
  }
}

function withBody<Fields>({ fields, headers }: Message<Fields>, body: Body | null): Message<Fields> {
  return { fields, headers, body };
}

async function readEntry(
  store: Store,
  request: RequestMessage,
  response: ResponseMessage,
  origin: Origin,
): Promise<Entry> {
  const [requestReader, responseReader] = [request, response].map(
    ({ body }) => body && new BodyReader(body.stream, origin).forwardTo(store.reporter),
  );
  const [storedRequest, storedResponse] = await Promise.all([
    drain(request, requestReader),
    drain(response, responseReader),
  ]);
  return { request: storedRequest, response: storedResponse, writtenBy: responseReader?.reporter };
}

function drain<Fields>(message: Message<Fields>, reader: BodyReader | null): Promise<Stored<Fields>> {
  const stored = { fields: message.fields, headers: message.headers.copy("immutable") };
  return new Promise((resolve, reject) => {
    if (reader) reader.readAll((pieces) => resolve({ ...stored, pieces }), reject);
    else resolve({ ...stored, pieces: null });
  });
}
