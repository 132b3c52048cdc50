import type { Visits } from "../visits";
import type { Wish } from "../visits/plan";
import { PATIENT_READING } from "../visits/reading";
import type { ServiceWorker } from ".";
import type { CacheUse } from "./cache-use";
import { Itinerary } from "./itinerary";

/** Long enough for a cache.put() that nothing waits on. */
const PAUSE_BETWEEN_VISITS = 1_000;

/** What a browser does once a worker's script has run: it installs and activates the worker, and a page visits twice. */
export async function visitWorker(worker: ServiceWorker, visits: Visits, use: CacheUse, source: string): Promise<void> {
  const { clock, network, events } = visits.world;
  if (!(await worker.start())) return;
  const handlers = events.callbacksOf("fetch").map(String).join("\n");
  if (handlers === "" || visits.ledByProgram) return;
  // Precaching that nothing waits on still belongs before the first visit.
  if (source.includes(".addAll(")) await clock.sleep(PAUSE_BETWEEN_VISITS);
  if (visits.ledByProgram) return;
  const itinerary = new Itinerary(handlers, source, use.writes > 0 ? [...network.fetched] : []);
  Object.assign(use, { lookups: 0, misses: 0, writes: 0 });
  const first = await visitFirstAnswered(worker, visits, itinerary.first());
  await clock.sleep(PAUSE_BETWEEN_VISITS);
  if (visits.ledByProgram) return;
  const second = itinerary.second(first.wish, use);
  if (second.offline && first.answered && !network.connection.offline) {
    worker.enterHandler();
    visits.recorder.remark("The network goes offline for the second visit, so that the worker turns to its cache.");
    network.connection.offline = true;
  }
  await visitFirstAnswered(worker, visits, first.answered ? second.visits : [first.wish]);
}

/** One page makes each request in turn, until the worker answers one. Only the last is left to the network. */
async function visitFirstAnswered(
  worker: ServiceWorker,
  visits: Visits,
  guesses: Wish[],
): Promise<{ wish: Wish; answered: boolean }> {
  const page = visits.openVisitor(worker, { method: "GET", url: guesses[0].url });
  for (let index = 0; ; index++) {
    const wish = guesses[index];
    const visit = visits.begin(worker, wish, page);
    const answered = await visit.isAnswered();
    if (!answered && index < guesses.length - 1) continue;
    await visits.watch(visit, PATIENT_READING);
    return { wish, answered };
  }
}
