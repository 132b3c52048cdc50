import type { Patches } from "../engine/patches";
import { Server, type ServerProgram } from "./server";
import { takesBody } from "./server/guesses";
import { sampleBodyFor } from "./server/sample-body";
import { ServiceWorker } from "./service-worker";
import { visitWorker } from "./service-worker/automatic-visits";
import { countCacheUse, type CacheUse } from "./service-worker/cache-use";
import { Visits, type VisitsHost } from "./visits";
import type { Wish } from "./visits/plan";
import { PATIENT_READING } from "./visits/reading";
import type { VisitResult } from "./visits/visit";

/** The program as something that answers requests: a server if it has a server's handlers, and else a service worker. */
export class Serving {
  readonly visits: Visits;
  readonly #source: string;
  readonly #server: Server;
  readonly #worker: ServiceWorker;
  readonly #cacheUse: CacheUse;

  constructor(host: VisitsHost, program: ServerProgram, scope: object, patches: Patches) {
    const visits = (this.visits = new Visits(host));
    this.#source = program.source;
    this.#server = new Server(visits, program);
    this.#worker = new ServiceWorker(visits);
    this.#cacheUse = countCacheUse(scope, patches, () => visits.count === 1 && !visits.ledByProgram);
    this.#server.install(scope, patches);
    this.#worker.install(scope, patches);
  }

  addBindings(bindings: object): void {
    Object.assign(this.#server.env, bindings);
  }

  /** The visits that are made for a program once its top level has ended. */
  async start(): Promise<void> {
    await this.#server.served();
    await visitWorker(this.#worker, this.visits, this.#cacheUse, this.#source);
  }

  /** A visit that the program asks for. */
  async visit({ url, init = {} }: Wish, leaveAfter?: number): Promise<VisitResult> {
    const { visits } = this;
    visits.ledByProgram = true;
    await this.#worker.start();
    if (this.#server.handlers.length === 0) return visits.begin(this.#worker, { url, init }).complete({ leaveAfter });
    const sample = takesBody(init.method ?? "GET") && init.body === undefined && sampleBodyFor(this.#source);
    const visit = visits.begin(this.#server, { url, init: { ...sample, ...init } });
    return visit.complete(leaveAfter === undefined ? PATIENT_READING : { leaveAfter });
  }
}
