import { engineClasses, Page, Recorder } from "../../engine";
import { createCacheStorage } from "../../engine/cache/cache-storage";
import { streamOfBlob } from "../../engine/fetch/blob-stream";
import { hasNoBody } from "../../engine/fetch/empty-body";
import { fetch as engineFetch } from "../../engine/fetch/fetch";
import type { Role } from "../../engine/fetch/page";
import { REDIRECT_STATUSES } from "../../engine/fetch/status";
import { setHost } from "../../engine/host";
import { called } from "../../engine/recording/origin";
import { readableStreams } from "../../engine/streams/api/readable-stream";
import { TraceLog } from "../../trace/log";
import type { Visitor } from "../visits/visitor";
import type { World } from "../world";
import { BASE_URL } from "../world/location";
import type { Patches } from "../../engine/patches";
import type { NativeBodies } from "./bodies";
import { engine, type Bridge, type Loan } from "./bridge";
import type { StandIn } from "./notes";
import { aroundMethod } from "./wrap";

/** What the parts that stand in for the browser work with. */
export interface Backstage {
  bodies: NativeBodies;
  bridge: Bridge;
  patches: Patches;
  used(standIn: StandIn): void;
}

/** Starts the engine where the program cannot see it, recording nothing. */
export function startHiddenEngine(
  { clock, network, libraries }: World,
  { observer }: Recorder,
  { used }: Backstage,
): void {
  const log = new TraceLog();
  log.sealed = true;
  setHost({
    recorder: new Recorder(log, observer),
    rules: [],
    baseUrl: BASE_URL,
    zlib: libraries.zlib,
    schedule: (task, delay) => void clock.schedule(task, delay),
    network: {
      answerChallenge: (request, response) => network.answerChallenge(request, response),
      async send(request) {
        if (request.body && request.length === null) used("upload");
        const response = await network.send(request);
        if (hasNoBody(request.method, response.status)) used("null-body");
        if (response.status === 401 || REDIRECT_STATUSES.includes(response.status)) used("resend");
        return response;
      },
    },
  });
}

export function createFetch({ bodies, bridge, used }: Backstage): typeof globalThis.fetch {
  return async function fetch(...args) {
    used("fetch");
    const request = await bridge.requestToSend(new bodies.Request(...args));
    return bridge.nativeResponse((await engineFetch(request)) as unknown as Response);
  };
}

/** The engine's caches, taking and giving the browser's requests and responses. */
export function installCaches(scope: object, { bodies, bridge, patches, used }: Backstage): void {
  const lend = (value: unknown, loans: Loan<unknown>[]): unknown => {
    if (value instanceof bodies.Request) return bridge.keyFor(value);
    if (value instanceof bodies.Response) return loans[loans.push(bridge.lendResponse(value)) - 1].value;
    return Array.isArray(value) || value instanceof Set ? Array.from(value, (item) => lend(item, loans)) : value;
  };
  const giveBack = (value: unknown): unknown => {
    if (value instanceof engine.Request) return bridge.nativeRequest(value);
    if (value instanceof engine.Response) return bridge.nativeResponse(value);
    return Array.isArray(value) ? value.map(giveBack) : value;
  };
  const { Cache, CacheStorage } = engineClasses;
  for (const { prototype } of [Cache, CacheStorage]) {
    for (const method of Object.getOwnPropertyNames(prototype).filter((key) => key !== "constructor")) {
      aroundMethod(patches, prototype, method, (proceed, _, args) => {
        used("cache");
        const loans: Loan<unknown>[] = [];
        const result = proceed(args.map((value) => lend(value, loans))) as Promise<unknown>;
        for (const loan of loans) loan.settle();
        return result.then(giveBack);
      });
    }
  }
  patches.setAll(scope, { Cache, CacheStorage, caches: createCacheStorage() });
}

/** Where a browser cuts a Blob, and when each piece comes, changes from run to run. */
export function installBlobStream({ bridge, patches, used }: Backstage): void {
  aroundMethod<Blob>(patches, Blob.prototype, "stream", (_, blob) => {
    used("blob-stream");
    const pieces = streamOfBlob(blob, { stream: "stream", source: "Blob" }, called("blob.stream"));
    return bridge.nativeStream(readableStreams.wrap(pieces) as unknown as ReadableStream);
  });
}

export function openPage({ bodies, bridge, used }: Backstage, role: Role, label: string): Visitor {
  used("service-worker");
  const page = new Page(role, label);
  return {
    reporter: page.reporter,
    request(asked, arriving) {
      const { url, method, headers, mode, redirect, destination, init } = asked;
      const sent = arriving && (page.request(asked, arriving) as unknown as Request).body;
      const body = sent && { body: bridge.nativeStream(sent), duplex: "half" };
      const request = new bodies.Request(url, { ...init, method, headers, redirect, ...body });
      return bodies.disguise(request, { destination, mode, referrer: init.referrer });
    },
    take(response, asked, site) {
      const loan = response instanceof bodies.Response ? bridge.lendResponse(response) : undefined;
      const answer = page.take(loan ? loan.value : response, asked, site);
      loan?.begin();
      return answer;
    },
    finish: (kind, error) => page.finish(kind, error),
  };
}
