// A failure stays a failure: an error page is not stored as if it were the resource.
import { code, msg } from "../../../model/message";
import { excerpt, shortUrl } from "../../../model/titles";
import { detailAt, type EntryDetail } from "../../../trace/details";
import { EventType } from "../../../trace/events";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { downloadsBehind, httpOf } from "../routes";

/** A copy is stored soon after its download, even in a run with many. */
const NEARBY_NODES = 60;

export function* findCachedFailures(evidence: Evidence): Generator<Draft> {
  for (const { index, node, other, detail } of evidence.all(EventType.Store)) {
    const entry = detailAt(evidence.trace, detail, "entry");
    if (!entry) continue;
    if (entry.status === 200) yield* copyOfFailure(evidence, index, entry);
    if (entry.status < 400) continue;
    // A response that the program made itself, such as an offline notice, has the status that it wants.
    const [download] = downloadsBehind(evidence, other);
    if (!download) continue;
    yield {
      kind: "cached-failure",
      severity: "warning",
      title: msg`a ${String(entry.status)} is stored in ${evidence.words.name(node)}`,
      says: [
        msg`${code("put()")} stores the server's ${String(entry.status)} for ${excerpt(shortUrl(entry.url))}`,
        msg`${code("fetch()")} does not reject for an error status, and ${code("match()")} will give this error page from now on`,
      ],
      fix: msg`Store the response only if its ${code("ok")} is true`,
      link: LINKS.cachePut,
      effect: evidence.moment(index),
      cause: evidence.cause(evidence.created(download)),
      nodes: [node],
      root: index,
    };
  }
}

/** The program reads a download that breaks off, or an error page, and stores just as many bytes as a good response. */
function* copyOfFailure(evidence: Evidence, store: number, entry: EntryDetail): Generator<Draft> {
  const { replay, words } = evidence;
  const { node: cache, other: reader } = evidence.event(store);
  if (entry.bytes === 0 || downloadsBehind(evidence, reader).length > 0) return;
  for (let source = reader - 1; source > Math.max(0, reader - NEARBY_NODES); source--) {
    if (!evidence.isDownload(source) || replay.state(source, store).sentBytes !== entry.bytes) continue;
    const [body] = evidence.outputsOf(source);
    const status = httpOf(evidence, body)?.status ?? 0;
    const isBroken = replay.state(body, store).status === "errored";
    if (!isBroken && status < 400) return;
    const what = isBroken
      ? "the part that came before the download failed"
      : `the error page of the server's ${status}`;
    yield {
      kind: "cached-failure",
      severity: "warning",
      title: msg`a failed download is stored in ${words.name(cache)}`,
      says: [
        msg`${code("put()")} stores ${what}, as a good response for ${excerpt(shortUrl(entry.url))}`,
        msg`${code("match()")} will give that from now on`,
      ],
      fix: isBroken
        ? msg`Store it only if it was read to its end`
        : msg`Store it only if the response's ${code("ok")} is true`,
      link: LINKS.cachePut,
      effect: evidence.moment(store),
      cause: evidence.cause(evidence.created(source)),
      nodes: [cache],
      root: store,
    };
    return;
  }
}
